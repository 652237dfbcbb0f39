import type { ImportLayout } from '$lib/contract/import';
import type { Table } from '../../import/formats/table';
import type { Upload } from '../../import/upload';
import type { Content } from '../bytes/passages';
import type { Splice } from '../bytes/splice';
import type { RowChange } from '../plan/plan-item';
import type { Survey } from '../plan/survey';

export interface OpenFile {
	upload: Upload;
	layout: ImportLayout;
	table: Table;
	survey: Survey;
}

/** What differs between formats. `text` is one row as the file writes it. Any step may refuse. */
export interface FormatWriter {
	/** What the spans of rows refer to. */
	content: Content;
	editTags(text: string, change: RowChange): string;
	/** A row to be added, with some columns emptied. */
	copy(text: string, emptied: string[]): string;
	/** What takes a row's place. `kept` is undefined when the row is dropped. */
	place(text: string, kept: string | undefined, copies: string[]): string;
	/** An edited row with only some of its columns, and with its item's type. */
	excerpt(text: string, change: RowChange, columns: string[]): string;
	wholeFile(splices: Splice[], copies: string[]): AsyncIterable<Uint8Array>;
	excerptFile(excerpts: string[], columns: string[]): AsyncIterable<Uint8Array>;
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
