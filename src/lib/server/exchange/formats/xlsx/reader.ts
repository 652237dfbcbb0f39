import { posix } from 'node:path';
import type { FileFormat, ImportOptions } from '$lib/contract/import';
import { listed, quoted } from '$lib/contract/wording';
import { unclear } from '../read-errors';
import type { Upload } from '../upload';
import { foreign } from '../foreign';
import { findHeader, gridTable, topLines } from '../grid';
import { tagsRank } from '../headers';
import type { Rows, Table } from '../table';
import { Archive } from './archive';
import { linkColumns } from './links';
import { numberStyles } from './numbers';
import { relationshipId, sheetRanges } from './ranges';
import { sheetRows, withinLimits, withRanges, type CellSource, type SheetRow } from './rows';
import { sharedStrings } from './strings';

const MOST_SHEETS_TRIED = 20;
const WORKBOOK = 'xl/workbook.xml';

interface Workbook extends CellSource {
	sheets: { name: string; path: string; isHidden: boolean }[];
}

export async function openXlsx(upload: Upload, options: ImportOptions): Promise<Table> {
	const book = await openWorkbook(await Archive.open(upload));
	const sheets = book.sheets.map(({ name }) => name);
	const name = options.sheet ?? (await likeliestSheet(book));
	const sheet = book.sheets[sheets.indexOf(name)];
	if (!sheet) throw unclear('sheet', `There is no sheet ${quoted(name)}, only ${listed(sheets)}.`);
	const source = { format: 'xlsx', sheets, sheet: name } as const;
	const table = await sheetTable(book, sheet.path, source, options);
	const others = sheets.filter((other) => other !== name);
	if (others.length > 0 && !options.sheet) {
		table.notes.push(`The sheet ${quoted(name)} was read, and not ${listed(others)}.`);
	}
	return { ...table, sheetPath: sheet.path };
}

async function sheetTable(
	book: Workbook,
	path: string,
	source: FileFormat,
	options: ImportOptions
): Promise<Table> {
	const ranges = await sheetRanges(book.archive, path);
	const lines = (): AsyncIterable<SheetRow[]> => withinLimits(sheetRows(book, path));
	const top: SheetRow[] = await topLines(lines());
	const formulaLinks = top.flatMap(({ links = [] }) => Object.keys(links).map(Number));
	const linked = new Set([...ranges.links.map(({ left }) => left), ...formulaLinks]);

	// The header is looked for in the cells as they are stored, and says how the rest are completed.
	const { columns, header, notes } = await gridTable(source, lines, options);
	const links = linkColumns(columns, linked);
	const tagColumns = columns.flatMap((name, at) => (tagsRank(name) > 0 ? [at] : []));
	const headerLine = header?.line ?? 0;
	async function* completed(): Rows<string> {
		for await (const rows of withinLimits(withRanges(sheetRows(book, path), ranges, headerLine))) {
			for (const row of rows.filter(({ line }) => line > headerLine)) {
				links.place(row);
				keepNumbersWhole(row, tagColumns);
			}
			yield rows;
		}
	}
	const table = await gridTable(source, completed, { header: headerLine });
	return { ...table, notes, columns: links.names };
}

/** Shown as 1,500, a number would be split into two tags. */
function keepNumbersWhole({ cells, kinds }: SheetRow, tagColumns: number[]): void {
	for (const at of kinds ? tagColumns : []) {
		if (kinds?.[at] === 'number') cells[at] = cells[at]?.replaceAll(',', '');
	}
}

async function openWorkbook(archive: Archive): Promise<Workbook> {
	// Parts are found by their relationship's id, or by its type.
	const paths = new Map<string, string>();
	for (const { id, type, target } of await archive.relationships(WORKBOOK)) {
		const path = posix.resolve('/xl', target).slice(1);
		paths.set(id, path).set(type, path);
	}
	const sheets: Workbook['sheets'] = [];
	let is1904 = false;
	await archive.read(WORKBOOK, {
		open(element, { name = '', state = '', date1904 = '', ...rest }) {
			is1904 ||= ['1', 'true'].includes(date1904);
			if (element !== 'sheet') return;
			const path = paths.get(relationshipId(rest)) ?? '';
			sheets.push({ name, path, isHidden: /hidden/i.test(state) });
		}
	});
	if (sheets.length === 0) throw foreign('a zip archive, or a file such as .ods, .docx or .xlsb');
	const strings = await sharedStrings(archive, paths.get('sharedStrings') ?? '');
	const styleOf = await numberStyles(archive, paths.get('styles') ?? '', is1904);
	return { archive, sheets, strings, styleOf };
}

/** The first visible sheet with a telling header; a cover sheet has none. */
async function likeliestSheet(book: Workbook): Promise<string> {
	let best = { name: book.sheets[0]?.name ?? '', score: -1 };
	const visible = book.sheets.filter(({ isHidden }) => !isHidden);
	for (const { name, path } of visible.slice(0, MOST_SHEETS_TRIED)) {
		const top = await topLines(withinLimits(sheetRows(book, path)));
		const score = top.length > 1 ? Math.min(findHeader(top).score, 2) : -1;
		if (score > best.score) best = { name, score };
	}
	return best.name;
}
