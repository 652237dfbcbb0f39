import type { ImportLayout } from '$lib/contract/import';
import type { TagEdit } from '../tag-edit';
import type { Cell, Span, Table } from './table';
import type { Upload } from './upload';
import type { Content, Splice } from './bytes/passages';
import type { CellStyle } from './cells/cell-style';
import type { KnownObjects } from './cells/known-objects';
import type { Piece } from './cells/pieces';

export interface OpenFile {
	upload: Upload;
	layout: ImportLayout;
	table: Table;
	survey: FileHabits;
}

/** What a file shows of its own habits, which new tags and new rows then follow. */
export interface FileHabits {
	style: CellStyle;
	tagColumns: number[];
	/** One for each tag column. */
	objects: KnownObjects[];
	/** The first row, some that have a tag, and some that have several. */
	samples: (Span & { ref: string })[];
}

/** What a writer is told of a row, besides its text. */
export interface RowFacts {
	type?: string;
	title?: string;
	/** What else its item is known by, such as a URL or a key, by the columns that are filled. */
	otherIds: Map<string, string>;
	/** One for each tag column. */
	cells: (Cell | undefined)[];
	/** The cells that describe its tags, such as `labels/0/id`, by their columns. */
	companions: Map<string, string>;
	/** The row's title stands in for its missing URL. */
	isKnownByTitle: boolean;
	/** Its id is the target of a worksheet's hyperlink, which is not written in the row. */
	isKnownByLink: boolean;
}

export interface RowEdit {
	item: { type?: string; ref: string; title?: string; otherIds: Map<string, string> };
	row: RowFacts;
	/** One for each tag column; undefined where the cell stays. */
	edits: (TagEdit | undefined)[];
	/** The companion cells that change with the tags. */
	companions?: Map<string, string>;
	/** New rows, each as an edit of this row's only tag cell. */
	copies: TagEdit[];
}

/** What differs between formats. `text` is one row as the file writes it. Any step may refuse. */
export interface FormatWriter {
	/** What the spans of rows refer to. */
	content: Content;
	/** For a file whose lists hold objects, and are not inside a cell's text: each tag column's members. */
	membersIn?: (text: string) => Piece[][];
	editTags(text: string, change: RowEdit): string;
	/** A row to be added, with some columns emptied. */
	copy(text: string, emptied: string[]): string;
	/** What takes a row's place. `kept` is undefined when the row is dropped. */
	place(text: string, kept: string | undefined, copies: string[]): string;
	/** An edited row with only some of its columns, and with its item's type, title and other ids. */
	excerpt(text: string, change: RowEdit, columns: string[]): string;
	wholeFile(splices: Splice[], copies: string[]): AsyncIterable<Uint8Array>;
	excerptFile(excerpts: string[], columns: string[]): AsyncIterable<Uint8Array>;
}

/** The columns that a row leaves to its item's other rows, with their values. An excerpt may lack those rows. */
export function inheritedCells(layout: ImportLayout, { item, row }: RowEdit): [string, string][] {
	const names = (['type', 'title'] as const).flatMap((role): [string, string][] => {
		const [column, value] = [layout[role], item[role]];
		return column && value && !row[role] ? [[column, value]] : [];
	});
	return [...names, ...[...item.otherIds].filter(([column]) => !row.otherIds.has(column))];
}

const ROWS_AT_ONCE = 1_000;

export function* inBatches(texts: string[]): Generator<string> {
	for (let at = 0; at < texts.length; at += ROWS_AT_ONCE) {
		yield texts.slice(at, at + ROWS_AT_ONCE).join('');
	}
}

/** A new text in the encoding of the old one, and with its byte-order mark. */
export async function* encodedLike(
	upload: Upload,
	{ encoding }: Content,
	texts: string[]
): AsyncGenerator<Buffer> {
	yield encoding.markIn(await upload.read(0, 4));
	for (const text of inBatches(texts)) yield encoding.encode(text);
}
