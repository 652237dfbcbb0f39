import type { Archive, XmlVisitor } from './xlsx-archive';

const DAY_MS = 24 * 60 * 60 * 1000;
const BUILTIN_DATE_FORMATS = ['14', '15', '16', '17', '22'];

/** Gathers the runs of a string, leaving out the phonetic guide that Japanese text carries. */
export class RichText {
	#text = '';
	#isPhonetic = false;

	open(name: string): void {
		if (name === 'rPh') this.#isPhonetic = true;
	}

	close(name: string, text: string): void {
		if (name === 'rPh') this.#isPhonetic = false;
		if (name === 't' && !this.#isPhonetic) this.#text += text;
	}

	take(): string {
		const text = this.#text;
		this.#text = '';
		return text.replace(/_x([\dA-F]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)));
	}
}

export async function sharedStrings(archive: Archive, path: string): Promise<string[]> {
	const strings: string[] = [];
	const rich = new RichText();
	await archive.read(path, {
		open: (name) => rich.open(name),
		// A copy, because a slice would keep its whole chunk of XML in memory.
		close: (name, text) =>
			name === 'si' ? strings.push(structuredClone(rich.take())) : rich.close(name, text)
	});
	return strings;
}

/** The number format of each cell style. */
export async function numberFormats(archive: Archive, path: string): Promise<string[]> {
	const codes = new Map<string, string>(BUILTIN_DATE_FORMATS.map((id) => [id, 'yyyy']));
	const formats: string[] = [];
	let isInCellStyles = false;
	const visitor: XmlVisitor = {
		open(name, { numFmtId = '', formatCode = '' }) {
			if (name === 'numFmt') codes.set(numFmtId, formatCode.replace(/"[^"]*"|\[.*?\]|\\./g, ''));
			if (name === 'cellXfs') isInCellStyles = true;
			if (name === 'xf' && isInCellStyles) formats.push(codes.get(numFmtId) ?? '');
		},
		close: (name) => (isInCellStyles &&= name !== 'cellXfs')
	};
	await archive.read(path, visitor);
	return formats;
}

/** A number as the sheet shows it, where that matters to a name: `007`, `1.1`, a date. */
export function shownNumber(stored: string, format: string, epoch: number): string {
	const value = Number(stored);
	if (stored === '' || !Number.isFinite(value)) return stored;
	const date = new Date(epoch + Math.round(value * DAY_MS));
	if (/[dy]/i.test(format) && date.getTime()) {
		return date.toISOString().slice(0, 19).replace('T00:00:00', '');
	}
	const digits = /^\d+$/.test(stored) ? stored : String(Number(value.toPrecision(15)));
	return /^0+$/.test(format) && /^\d+$/.test(digits) ? digits.padStart(format.length, '0') : digits;
}
