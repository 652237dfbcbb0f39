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
import type { Row, Table } from './table';
import { openText, type TextFile, type TextReader } from './text';
import { wxrReader } from './wxr/reader';
import { isZip, openXlsx } from './xlsx/reader';

/** The first that recognises a text reads it. What none of them knows is taken for CSV. */
const READERS: TextReader[] = [
	ghostReader,
	jsonReader,
	wxrReader,
	bookmarksReader,
	risReader,
	skosReader
];

/** The format is told from the content, because names mislead. */
export async function openTable(upload: Upload, options: ImportOptions): Promise<Table> {
	const start = await upload.read(0, 512);
	if (isZip(start)) return openXlsx(upload, options);
	refuseForeignBytes(start);

	const text = await openText(upload, options.encoding);
	const table = await readText(text, options);
	return {
		...table,
		source: { ...table.source, encoding: text.encoding },
		notes: [...text.notes, ...table.notes],
		async *rows() {
			for await (const rows of table.rows()) yield text.isDamaged ? rows.map(checkBytes) : rows;
		}
	};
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

function checkBytes(row: Row): Row {
	if (!row.cells.flat().some((cell) => cell?.includes('\uFFFD'))) return row;
	return { ...row, fault: 'It has text that is not UTF-8, unlike the rest of the file.' };
}
