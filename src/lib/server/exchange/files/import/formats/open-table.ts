import type { ImportOptions } from '$lib/contract/import';
import { unreadable } from '../refusals';
import type { Upload } from '../upload';
import { openCsv } from './csv';
import { openJson } from './json';
import type { Row, Table } from './table';
import { openText } from './text';
import { openXlsx } from './xlsx';

/** Files that people may well drop in, by their first bytes. */
const FOREIGN_FORMATS = {
	d0cf11e0: 'This is an old or a password-protected Excel file. Save it as a plain XLSX or CSV.',
	'1f8b': 'This file is compressed. Unpack it, and import what is inside.',
	'25504446': 'This is a PDF. Import a CSV, TSV, XLSX, JSON or JSON Lines file.'
};
const ZIP_SIGNATURE = '504b0304';
const JSON_START = /^\s*(\[\s*([{["\]]|$|(null|[\d.]+)\s*[,\]])|\{\s*(["}]|$))/;
/** Comments and Markdown fences, as copied text brings along. */
const PREAMBLE = /^(\s*((```|\/\/|#).*[\r\n]|\/\*[^]{0,2000}?\*\/)){1,50}/;
const MARKUP_START = /^\s*<(\?xml|!doctype|html)/i;

/** The format is told from the content, because names mislead. */
export async function openTable(upload: Upload, options: ImportOptions): Promise<Table> {
	const signature = (await upload.read(0, 4)).toString('hex');
	if (signature === ZIP_SIGNATURE) return openXlsx(upload, options);
	const foreign = Object.entries(FOREIGN_FORMATS).find(([start]) => signature.startsWith(start));
	if (foreign) throw unreadable(foreign[1]);

	const text = await openText(upload, options.encoding);
	if (MARKUP_START.test(text.head)) {
		throw unreadable('This is HTML or XML. Export the data as CSV, XLSX or JSON instead.');
	}
	const isNamedJson = /\.(jsonl?|ndjson)$/i.test(options.filename ?? '');
	const isJson = JSON_START.test(text.head) || (isNamedJson && /^\s*[[{]/.test(text.head));
	if (!isJson && JSON_START.test(text.head.replace(PREAMBLE, ''))) {
		throw unreadable('This is JSON with a comment or a code fence above it. Remove that first.');
	}
	const table = await (isJson ? openJson : openCsv)(text, options);
	return {
		...table,
		source: { ...table.source, encoding: text.encoding },
		notes: [...text.notes, ...table.notes],
		async *rows() {
			for await (const rows of table.rows()) yield text.isDamaged ? rows.map(checkBytes) : rows;
		}
	};
}

function checkBytes(row: Row): Row {
	if (!row.cells.flat().some((cell) => cell?.includes('\uFFFD'))) return row;
	return { ...row, fault: 'It holds bytes that are not UTF-8, unlike the rest of the file.' };
}
