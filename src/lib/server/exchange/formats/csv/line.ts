import { CsvReader } from './records';

/** A cell as it is written, and the text that is read from it. */
export interface CsvCell {
	written: string;
	value: string;
}

export interface Quoting {
	/** Even a cell that needs no quotes has them. */
	isAlways: boolean;
	/** A quotation mark inside a cell is written as it is, as in many tab-separated files. */
	leavesQuotesBare: boolean;
}

export const EMPTY_CELL: CsvCell = { written: '', value: '' };

export function splitLine(text: string, delimiter: string): { cells: CsvCell[]; lineEnd: string } {
	const found = CsvReader.locate(text, delimiter);
	return {
		cells: found.map(({ start, end, value }) => ({ written: text.slice(start, end), value })),
		lineEnd: text.slice(found.at(-1)?.end)
	};
}

export function joinCells(cells: (CsvCell | undefined)[], delimiter: string): string {
	return Array.from(cells, (cell) => cell?.written ?? '').join(delimiter);
}

/** Undefined when no cell is filled. */
export function quotingOf(cells: CsvCell[], delimiter: string): Quoting | undefined {
	const filled = cells.filter(({ value }) => value.trim());
	if (filled.length === 0) return undefined;
	const bare = filled.filter((cell) => !isQuoted(cell));
	return {
		isAlways: bare.length === 0 && filled.some(({ value }) => !needsQuotes(value, delimiter)),
		leavesQuotesBare: bare.some(({ value }) => value.includes('"'))
	};
}

/** A cell that had quotes keeps them, and the spaces around them. */
export function withValue(
	cell: CsvCell,
	value: string,
	delimiter: string,
	usual?: Quoting
): CsvCell {
	const inQuotes = `"${value.replaceAll('"', '""')}"`;
	const { written } = cell;
	if (isQuoted(cell)) {
		const [open, close] = [written.indexOf('"'), written.lastIndexOf('"')];
		return { value, written: written.slice(0, open) + inQuotes + written.slice(close + 1) };
	}
	const quoting = cell.value.trim() ? quotingOf([cell], delimiter) : usual;
	const staysBare = quoting?.leavesQuotesBare && !value.trimStart().startsWith('"');
	const mustQuote = needsQuotes(staysBare ? value.replaceAll('"', '') : value, delimiter);
	return { value, written: mustQuote || (value && quoting?.isAlways) ? inQuotes : value };
}

function isQuoted({ written, value }: CsvCell): boolean {
	return written !== value;
}

function needsQuotes(value: string, delimiter: string): boolean {
	// Where a spreadsheet splits at semicolons or tabs, a formula could begin after one.
	return /["\r\n]|[;\t][=+\-@]/.test(value) || value.includes(delimiter);
}
