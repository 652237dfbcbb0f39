import { format, getFormatDateInfo, getFormatFromId, getFormatInfo, isValidFormat } from 'numfmt';
import type { Archive } from './archive';

/** Excel's own limit. */
const LONGEST_FORMAT = 255;
/** Excel for the Mac used to count its days from 1904. */
const DAYS_TO_1904 = 1_462;
const LENIENT = { throws: false, nbsp: false } as const;

/** A number as the sheet shows it, except that a date is ISO, since its order of parts is a local habit. */
export type NumberStyle = (stored: string) => string;

function numberStyle(code: string, is1904: boolean): NumberStyle {
	const pattern = code.length <= LONGEST_FORMAT && isValidFormat(code) ? code : 'General';
	const { type, isDate } = getFormatInfo(pattern);
	const { year, month, day, hours } = getFormatDateInfo(pattern);
	// Shown as 1.23E+12, many ids would be one.
	const isPlain = /^(general|@)$/i.test(pattern) || type === 'scientific';
	return (stored) => {
		const value = Number(stored);
		if (stored === '' || !Number.isFinite(value)) return stored;
		if (isPlain) return digitsOf(stored);
		if (!isDate) {
			const isExact = Math.abs(value) < 1e15;
			return (isExact && format(pattern, value, LENIENT).trim()) || digitsOf(stored);
		}
		const serial = is1904 && (year || month || day) ? value + DAYS_TO_1904 : value;
		const iso = hours && serial % 1 ? 'yyyy-mm-dd"T"hh:mm:ss' : 'yyyy-mm-dd';
		return format(month && (day || year) ? iso : pattern, serial, LENIENT).trim();
	};
}

/** Gives the style of a cell by its number. */
export async function numberStyles(
	archive: Archive,
	path: string,
	is1904: boolean
): Promise<(style: number) => NumberStyle> {
	const codes = new Map<string, string>();
	const formatIds: string[] = [];
	let list = '';
	await archive.read(path, {
		open(name, { numFmtId = '', formatCode = '' }) {
			if (name === 'numFmts' || name === 'cellXfs') list = name;
			// Conditional formats have number formats too, under the same ids.
			if (name === 'numFmt' && list === 'numFmts') codes.set(numFmtId, formatCode);
			if (name === 'xf' && list === 'cellXfs') formatIds.push(numFmtId);
		},
		close(name) {
			if (name === list) list = '';
		}
	});
	const styles = new Map<string, NumberStyle>();
	return (style) => {
		const id = formatIds[style] ?? '0';
		const found =
			styles.get(id) ?? numberStyle(codes.get(id) ?? getFormatFromId(Number(id) || 0), is1904);
		styles.set(id, found);
		return found;
	};
}

/** Without the noise of binary fractions, as in 1.1000000000000001. */
function digitsOf(stored: string): string {
	return /^\d+$/.test(stored) ? stored : String(Number(Number(stored).toPrecision(15)));
}
