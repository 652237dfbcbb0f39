import type { FileFormat, ImportOptions } from '$lib/contract/import';
import { unreadable } from './read-errors';

/** A list comes from a JSON array, and is never split further. */
export type Cell = string | string[];

/** A number with more than digits in it, such as `1,500`; or a hyperlink's target in its label's place. */
type CellKind = 'number' | 'hyperlink';

/** A stretch of text, in characters. */
export interface Span {
	start: number;
	end: number;
}

/**
 * Its span is in the file's text or the worksheet's XML. A line includes its line end, and a member
 * of a JSON list the comma before it.
 */
export interface Row<Value = Cell> extends Partial<Span> {
	/** Where the row starts. */
	line: number;
	cells: (Value | undefined)[];
	/** For a worksheet's cells that are not plain text, at their places. */
	kinds?: (CellKind | undefined)[];
	/** What was left out of a row that is otherwise read. */
	warnings?: string[];
	/** Why the row cannot be read. */
	fault?: string;
	/** The row ends before the header does. */
	isShort?: boolean;
}

/** Rows come a chunk of the file at a time, which spares an await for each. */
export type Rows<Value = Cell> = AsyncIterable<Row<Value>[]>;

/** A file of any format, as columns and rows. */
export interface Table {
	source: FileFormat;
	notes: string[];
	/** What the format settles, so that the rows do not sway a guess. */
	implied?: ImportOptions;
	/** In JSON, this grows as rows with new fields are read. */
	columns: string[];
	header?: Row<string>;
	/** The keys that lead to a JSON list of records, as they are written. */
	listPath?: string[];
	/** The part of a workbook that holds the rows. */
	sheetPath?: string;
	/** From the start, each time. */
	rows(): Rows;
}

/** The column that is added to a worksheet for its links. It gives an item's URL, and never its id. */
export const LINK_COLUMN = '(link)';

/** A row is held in memory until it ends, so one that never ends must be given up. */
export const LONGEST_ROW = 8 * 1024 * 1024;
/** Excel's limit. */
export const MOST_COLUMNS = 16_384;
export const DEEPEST_NESTING = 200;

export function tooLong(line: number): Error {
	return unreadable(
		`The row or record on line ${line} is longer than the limit of 8 MB. Look there for a quote or a bracket that is never closed.`
	);
}

/** Reads to the end, for what a visitor learns on the way. */
export async function drain(chunks: AsyncIterator<unknown>): Promise<void> {
	while (!(await chunks.next()).done);
}

export function isFilled(cell: Cell | undefined): cell is Cell {
	return typeof cell === 'string' ? cell.trim() !== '' : cell !== undefined && cell.length > 0;
}

export function cellText(cell: Cell | undefined): string {
	return (Array.isArray(cell) ? cell.join(', ') : (cell ?? '')).trim();
}
