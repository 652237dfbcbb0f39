/* eslint-disable no-control-regex -- signatures are bytes */
import { unreadable } from './read-errors';
import { startsWithHeader } from './csv/reader';

// Files that people may well drop in and that are not read, each with the way to convert it.

/** By their first bytes. */
const BINARY_FORMATS: [RegExp, string][] = [
	[
		/^\xd0\xcf\x11\xe0/,
		'This is an old Office file, such as .xls, or one with a password. Open it, and save it as CSV or as XLSX with no password.'
	],
	[
		/^(\x1f\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd|[^]{257}ustar[\0 ])/,
		'This file is compressed or an archive. Unpack it, and import what is inside.'
	],
	[/^%PDF-/, 'This is a PDF. Export the data as CSV or XLSX from the program that made it.'],
	[
		/^mozLz40/,
		'This is a backup of Firefox’s bookmarks. In Firefox’s Library, choose Export Bookmarks to HTML, and import that.'
	],
	[/^SQLite format 3\0/, 'This is an SQLite database. Export the table as CSV, and import that.'],
	[/^PAR1[^]{0,4}\x15/, 'This is a Parquet file. Convert it to CSV or JSON Lines.']
];

/** By the start of their text. */
const TEXT_FORMATS: [RegExp, string][] = [
	[
		/^[ \t]*@(article|(in|mv)?(book|proceedings|collection)|booklet|conference|manual|misc|online|software|\w*thesis|\w*report|unpublished|string)[ \t]*[{(]\s*[^\s,=]*\s*[,=]/im,
		'This is BibTeX. Export the references as RIS from your reference manager, such as Zotero or JabRef.'
	],
	[
		/^\s*(PMID- \d|%0 \w.*[\r\n]+%\w |FN .*[\r\n]+VR \d)/,
		'This is a PubMed, EndNote or Web of Science text export. Export the references as RIS instead.'
	],
	[
		/^\s*\{\\rtf/,
		'This is an RTF document. Copy its table into a spreadsheet, and save that as CSV.'
	],
	[
		/^\s*<[^]{0,1000}(<Workbook\b|<office:document\b)/,
		'This is a spreadsheet saved as XML. Open it, and save it as XLSX or CSV.'
	],
	[
		/^\s*(<\?xml[^>]*>\s*)?(<!--[^]{0,2000}?-->\s*)?<(!doctype html|html|head|body|meta |table[\s>]\s*(\w+=|<t))/i,
		'This is an HTML page, and not an export of bookmarks. If it holds a table, open it in a spreadsheet program and save it as CSV.'
	],
	[
		/^\s*<(\?xml|!doctype|!--|[\w:]+\s+(xmlns|version)\b|[\w:]+[^<>]*>\s*<[^]*<\/\w)/i,
		'This is XML of a kind that cannot be imported. Export the data as CSV, XLSX or JSON instead.'
	]
];

/** By a part that only they have. */
const ZIP_FORMATS: [RegExp, string][] = [
	[/^xl\/workbook\.bin$/, 'This is a binary Excel workbook (XLSB). Save it as XLSX or CSV.'],
	[
		/^content\.xml$/,
		'This is an OpenDocument file, such as ODS. Open it, and save its table as XLSX or CSV.'
	],
	[
		/^(word\/document|ppt\/presentation)\.xml$/,
		'This is a Word or PowerPoint file (DOCX or PPTX). Copy its table into a spreadsheet, and save that as XLSX or CSV.'
	],
	[/^index\/document\.iwa$/, 'This is a Numbers file. Choose File, Export To, and Excel or CSV.']
];

export function refuseForeignBytes(start: Buffer): void {
	refuseAny(BINARY_FORMATS, [start.toString('latin1')]);
}

export function refuseForeignText(head: string): void {
	if (startsWithHeader(head)) return;
	refuseAny(TEXT_FORMATS, [head.slice(0, 4_096)]);
}

/** For a zip file that holds no worksheets. */
export function refuseZip(parts: string[]): never {
	refuseAny(ZIP_FORMATS, parts);
	throw unreadable(
		'This is a zip archive, and not an XLSX workbook. Unpack it, and import the file that is inside.'
	);
}

function refuseAny(formats: [RegExp, string][], clues: string[]): void {
	const found = formats.find(([pattern]) => clues.some((clue) => pattern.test(clue)));
	if (found) throw unreadable(found[1]);
}
