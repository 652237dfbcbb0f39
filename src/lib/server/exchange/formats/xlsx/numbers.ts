import { format, getFormatDateInfo, getFormatFromId, getFormatInfo, isValidFormat } from 'numfmt';
import type { Archive } from './archive';

const DAY_MS = 24 * 60 * 60 * 1000;
/** Excel's own limit. */
const LONGEST_FORMAT = 255;
/** Excel for the Mac used to count its days from 1904. */
const DAYS_TO_1904 = 1_462;
const FORMER_DATE_IDS = ['14', '15', '16', '17', '22'];
const LENIENT = { throws: false, nbsp: false } as const;

/** Reads the numbers of one cell style. */
export class NumberStyle {
	readonly #pattern: string;
	readonly #formerPattern: string;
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
		this.#formerPattern =
			code?.slice(0, LONGEST_FORMAT).replace(/"[^"]*"|\[.*?\]|\\./g, '') ??
			(FORMER_DATE_IDS.includes(id) ? 'yyyy' : '');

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

	/** As version 0.1 read it, which knew dates and leading zeros. */
	former(stored: string): string {
		const value = Number(stored);
		if (stored === '' || !Number.isFinite(value)) return stored;
		const epoch = this.is1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
		const date = /[dy]/i.test(this.#formerPattern) && new Date(epoch + Math.round(value * DAY_MS));
		if (date && date.getTime()) return date.toISOString().slice(0, 19).replace('T00:00:00', '');
		const digits = digitsOf(stored);
		const isPadded = /^0+$/.test(this.#formerPattern) && /^\d+$/.test(digits);
		return isPadded ? digits.padStart(this.#formerPattern.length, '0') : digits;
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
