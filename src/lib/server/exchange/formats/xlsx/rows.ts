import { LIMITS } from '$lib/contract/limits';
import { readErrorValue } from '../grid';
import { LONGEST_ROW, MOST_COLUMNS, tooLong, type Row } from '../table';
import { unpacksTooLarge, type Archive } from './archive';
import type { NumberStyle } from './numbers';
import { columnOf, RangeSweep, type Range, type SheetRanges } from './ranges';
import { RichText } from './strings';

const LINK_FORMULA = /^HYPERLINK\(\s*"([^"]+)"\s*[,;)]/i;

export interface CellSource {
	archive: Archive;
	strings: string[];
	styleOf(style: number): NumberStyle;
}

export interface SheetRow extends Row<string> {
	/** The targets of its hyperlinks, each at its cell's place. */
	links?: (string | undefined)[];
}

/** The rows of a worksheet, with each cell as it is shown. */
export async function* sheetRows(
	{ archive, strings, styleOf }: CellSource,
	path: string
): AsyncGenerator<SheetRow[]> {
	const rows: SheetRow[] = [];
	const inline = new RichText();
	let row: SheetRow = { line: 0, cells: [], start: 0 };
	let cell = { column: -1, type: '', style: 0, stored: '' };

	function read({ column, type, style, stored }: typeof cell): string {
		if (type === 's') return stored && (strings[Number(stored)] ?? '');
		if (type === 'inlineStr') return inline.take();
		if (type === 'b') return stored === '1' ? 'TRUE' : 'FALSE';
		if (type === 'e' && stored) return readErrorValue(row, column, stored);
		if (type !== 'n') return stored;
		const shown = styleOf(style)(stored);
		if (/\D/.test(shown)) (row.kinds ??= [])[column] = 'number';
		return shown;
	}

	const chunks = archive.stream(path, {
		open(name, { r: address, t: type = 'n', s: style }, start) {
			if (name === 'row') {
				row = { line: Number(address) || row.line + 1, cells: [], start };
				cell.column = -1;
			} else if (name === 'c') {
				// One place past the limit is enough for the header to be refused.
				const column = address ? Math.max(columnOf(address), 0) : cell.column + 1;
				cell = {
					column: Math.min(column, MOST_COLUMNS),
					type,
					style: Number(style ?? 0),
					stored: ''
				};
				if (start - (row.start ?? 0) > LONGEST_ROW) throw tooLong(row.line);
			} else inline.open(name);
		},
		close(name, text, end) {
			if (name === 'v') cell.stored = text;
			else if (name === 'row') rows.push(Object.assign(row, { end }));
			else if (name === 'f') {
				const target = LINK_FORMULA.exec(text)?.[1];
				if (target) (row.links ??= [])[cell.column] = target;
			} else if (name !== 'c') inline.close(name, text);
			else {
				const value = read(cell);
				if (value) row.cells[cell.column] = value;
			}
		}
	});
	try {
		while (!(await chunks.next()).done) yield rows.splice(0);
	} finally {
		await chunks.return(undefined);
	}
}

/** Gives a merged cell's value to each of its rows, and each link's target to its cell. */
export async function* withRanges(
	chunks: AsyncIterable<SheetRow[]>,
	ranges: SheetRanges,
	headerLine: number
): AsyncGenerator<SheetRow[]> {
	// A header that is two rows high must not become the first item.
	const merges = new RangeSweep(ranges.merges.filter(({ top }) => top > headerLine));
	const links = new RangeSweep(ranges.links);
	const topRows = new Map<number, SheetRow>();

	function fill(row: SheetRow, { top, left }: Range): void {
		if (row.line === top) return void topRows.set(left, row);
		const first = topRows.get(left);
		if (first?.line !== top) return;
		row.cells[left] = first.cells[left];
		if (first.kinds?.[left]) (row.kinds ??= [])[left] = first.kinds[left];
		if (first.links?.[left]) (row.links ??= [])[left] = first.links[left];
	}

	for await (const rows of chunks) {
		for (const row of rows) {
			for (const { left, target } of links.over(row.line)) (row.links ??= [])[left] = target;
			// A row that holds nothing of its own only makes the one above it taller.
			if (row.cells.length > 0) for (const merge of merges.over(row.line)) fill(row, merge);
		}
		yield rows;
	}
}

/** Cells can share one text, so a small workbook can stand for any amount of it. */
export async function* withinLimits(chunks: AsyncIterable<SheetRow[]>): AsyncGenerator<SheetRow[]> {
	let total = 0;
	for await (const rows of chunks) {
		for (const { line, cells } of rows) {
			const size = cells.reduce((sum, cell) => sum + (cell?.length ?? 0), 0);
			if (size > LONGEST_ROW) throw tooLong(line);
			if ((total += size) > LIMITS.importBytes) throw unpacksTooLarge();
		}
		yield rows;
	}
}
