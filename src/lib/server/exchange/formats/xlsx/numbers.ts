import { format, getFormatDateInfo, getFormatFromId, getFormatInfo, isValidFormat } from 'numfmt';
import type { Archive } from './archive';

/** Excel's own limit. */
const LONGEST_FORMAT = 255;
/** Excel for the Mac used to count its days from 1904. */
const DAYS_TO_1904 = 1_462;
const LENIENT = { throws: false, nbsp: false } as const;

/** Reads the numbers of one cell style. */
export class NumberStyle {
	readonly #pattern: string;
	readonly #kind: 'plain' | 'date' | 'time' | 'formatted';
	readonly #showsTime: boolean;
	readonly #namesDays: boolean;

	constructor(
		id: string,
		code: string | undefined,
		private readonly is1904: boolean
	) {
		const given = code ?? getFormatFromId(Number(id) || 0);
		const isValid = given.length <= LONGEST_FORMAT && isValidFormat(given);
		this.#pattern = isValid ? given : 'General';

		const { type, isDate } = getFormatInfo(this.#pattern);
		const { year, month, day, hours } = getFormatDateInfo(this.#pattern);
		[this.#showsTime, this.#namesDays] = [hours, year || month || day];
		// Shown as 1.23E+12, many ids would be one.
		if (/^(general|@)$/i.test(this.#pattern) || type === 'scientific') this.#kind = 'plain';
		else if (!isDate) this.#kind = 'formatted';
		else this.#kind = month && (day || year) ? 'date' : 'time';
	}

	/** As the sheet shows it, except that a date is ISO, since its order of parts is a local habit. */
	shown(stored: string): string {
		const value = Number(stored);
		if (stored === '' || !Number.isFinite(value)) return stored;
		if (this.#kind === 'plain') return digitsOf(stored);
		if (this.#kind === 'formatted') {
			const isExact = Math.abs(value) < 1e15;
			return (isExact && format(this.#pattern, value, LENIENT).trim()) || digitsOf(stored);
		}
		const serial = this.is1904 && this.#namesDays ? value + DAYS_TO_1904 : value;
		const iso = this.#showsTime && serial % 1 ? 'yyyy-mm-dd"T"hh:mm:ss' : 'yyyy-mm-dd';
		return format(this.#kind === 'date' ? iso : this.#pattern, serial, LENIENT).trim();
	}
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
		const found = styles.get(id) ?? new NumberStyle(id, codes.get(id), is1904);
		styles.set(id, found);
		return found;
	};
}

/** Without the noise of binary fractions, as in 1.1000000000000001. */
function digitsOf(stored: string): string {
	return /^\d+$/.test(stored) ? stored : String(Number(Number(stored).toPrecision(15)));
}
