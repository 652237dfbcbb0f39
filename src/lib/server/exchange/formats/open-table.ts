import type { ImportOptions } from '$lib/contract/import';
import type { Upload } from './upload';
import { bookmarksReader } from './bookmarks/reader';
import { openCsv } from './csv/reader';
import { refuseForeignBytes, refuseForeignText } from './foreign';
import { ghostReader } from './ghost/reader';
import { jsonReader } from './json/reader';
import { outlineReader } from './outline/reader';
import { risReader } from './ris/reader';
import { skosReader } from './skos/reader';
import type { Table } from './table';
import { openText, requireValid, type TextFile, type TextReader } from './text';
import { wxrReader } from './wxr/reader';

/** The first that recognises a text reads it. What none of them knows is taken for CSV. */
const READERS: TextReader[] = [
	ghostReader,
	jsonReader,
	wxrReader,
	bookmarksReader,
	risReader,
	skosReader
];

/**
 * The format is told from the content, because names mislead. A file that `isStored` was checked
 * when it arrived.
 */
export async function openTable(
	upload: Upload,
	options: ImportOptions,
	{ isStored = false } = {}
): Promise<Table> {
	const start = await upload.read(0);
	// Loaded on first use, like SKOS, since its libraries take several megabytes.
	if (isZip(start)) return (await import('./xlsx/reader')).openXlsx(upload, options);
	const text = await openText(upload, options.encoding);
	if (!isStored) {
		await refuseForeignBytes(start, text.head);
		await requireValid(upload, text);
	}
	const table = await readText(text, options);
	return { ...table, source: { ...table.source, encoding: text.encoding } };
}

async function readText(text: TextFile, options: ImportOptions): Promise<Table> {
	const reader = READERS.find(({ recognises }) => recognises(text.head, options));
	if (reader) return reader.open(text, options);
	refuseForeignText(text.head);
	// Much that is no outline is indented too, so this comes after all else has been ruled out.
	return (outlineReader.recognises(text.head, options) ? outlineReader.open : openCsv)(
		text,
		options
	);
}

function isZip(start: Buffer): boolean {
	return start.toString('hex', 0, 4) === '504b0304';
}
