import { posix } from 'node:path';
import type { ImportOptions } from '$lib/contract/import';
import { listed, quoted } from '$lib/contract/wording';
import { unclear } from '../refusals';
import type { Upload } from '../upload';
import { refuseZip } from './foreign';
import { findHeader, gridTable, topLines } from './grid';
import { MOST_COLUMNS, type Row, type Rows, type Table } from './table';
import { Archive } from './xlsx-archive';
import { numberFormats, RichText, sharedStrings, shownNumber } from './xlsx-values';

const MOST_SHEETS_TRIED = 20;

interface Workbook {
	archive: Archive;
	sheets: { name: string; path: string; isHidden: boolean }[];
	strings: string[];
	formats: string[];
	/** The moment that a date's serial number counts from. */
	epoch: number;
}

export function isZip(start: Buffer): boolean {
	return start.toString('hex', 0, 4) === '504b0304';
}

export async function openXlsx(upload: Upload, options: ImportOptions): Promise<Table> {
	const book = await openWorkbook(await Archive.open(upload));
	const sheets = book.sheets.map(({ name }) => name);
	const name = options.sheet ?? (await likeliestSheet(book));
	const sheet = book.sheets[sheets.indexOf(name)];
	if (!sheet) throw unclear('sheet', `There is no sheet ${quoted(name)}, only ${listed(sheets)}.`);
	const source = { format: 'xlsx', sheets, sheet: name } as const;
	const table = await gridTable(source, () => sheetRows(book, sheet.path), options);
	const others = sheets.filter((other) => other !== name);
	if (others.length > 0 && !options.sheet) {
		table.notes.push(`The sheet ${quoted(name)} was read, and not ${listed(others)}.`);
	}
	return { ...table, sheetPath: sheet.path };
}

async function openWorkbook(archive: Archive): Promise<Workbook> {
	// Parts are found by their relationship's id, or by the last word of its type.
	const paths = new Map<string, string>();
	await archive.read('xl/_rels/workbook.xml.rels', {
		open(_, { Id = '', Type = '', Target = '' }) {
			const path = posix.resolve('/xl', Target).slice(1);
			paths.set(Id, path).set(posix.basename(Type), path);
		}
	});
	const sheets: Workbook['sheets'] = [];
	let epoch = Date.UTC(1899, 11, 30);
	await archive.read('xl/workbook.xml', {
		open(element, { name = '', state = '', date1904 = '', ...rest }) {
			if (['1', 'true'].includes(date1904)) epoch = Date.UTC(1904, 0, 1);
			if (element !== 'sheet') return;
			const id = Object.entries(rest).find(([key]) => key.endsWith(':id'))?.[1];
			sheets.push({ name, path: paths.get(id ?? '') ?? '', isHidden: /hidden/i.test(state) });
		}
	});
	if (sheets.length === 0) refuseZip(archive.entries.map(({ fileName }) => fileName.toLowerCase()));
	const strings = await sharedStrings(archive, paths.get('sharedStrings') ?? '');
	const formats = await numberFormats(archive, paths.get('styles') ?? '');
	return { archive, sheets, strings, formats, epoch };
}

/** The first visible sheet with a telling header; a cover sheet has none. */
async function likeliestSheet(book: Workbook): Promise<string> {
	let best = { name: book.sheets[0]?.name ?? '', score: -1 };
	const visible = book.sheets.filter(({ isHidden }) => !isHidden);
	for (const { name, path } of visible.slice(0, MOST_SHEETS_TRIED)) {
		const top = await topLines(sheetRows(book, path));
		const score = top.length > 1 ? Math.min(findHeader(top).score, 2) : -1;
		if (score > best.score) best = { name, score };
	}
	return best.name;
}

async function* sheetRows(book: Workbook, path: string): Rows<string> {
	const rows: Row<string>[] = [];
	const inline = new RichText();
	let row: Row<string> = { line: 0, cells: [] };
	let cell = { column: -1, type: '', style: 0, stored: '' };

	function shown({ type, style, stored }: typeof cell): string {
		if (type === 's') return stored && (book.strings[Number(stored)] ?? '');
		if (type === 'inlineStr') return inline.take();
		if (type === 'b') return stored === '1' ? 'TRUE' : 'FALSE';
		return type === 'n' ? shownNumber(stored, book.formats[style] ?? '', book.epoch) : stored;
	}

	const chunks = book.archive.stream(path, {
		open(name, { r: address, t: type = 'n', s: style }, start) {
			if (name === 'row') {
				row = { line: Number(address) || row.line + 1, cells: [], start, end: start };
				cell.column = -1;
			} else if (name === 'c') {
				const column = address ? columnOf(address) : cell.column + 1;
				cell = { column, type, style: Number(style ?? 0), stored: '' };
			} else inline.open(name);
		},
		close(name, text, end) {
			if (name === 'v') cell.stored = text;
			else if (name === 'row') rows.push(Object.assign(row, { end }));
			else if (name !== 'c') inline.close(name, text);
			else {
				const value = shown(cell);
				// One place past the limit is enough for the header to be refused.
				if (value) row.cells[Math.min(cell.column, MOST_COLUMNS)] = value;
			}
		}
	});
	try {
		while (!(await chunks.next()).done) yield rows.splice(0);
	} finally {
		await chunks.return(undefined);
	}
}

/** `A1` gives 0, and `AA7` 26. */
export function columnOf(address: string): number {
	const letters = [...address.toUpperCase().replace(/[^A-Z]/g, '')];
	return letters.reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}
