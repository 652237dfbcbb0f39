import type { FileFormat, ImportOptions } from '$lib/contract/import';
import { isOwnExport, unguardCell } from '$lib/contract/spreadsheet';
import { counted } from '$lib/contract/wording';
import { isKnownHeader } from './headers';
import { unclear, unreadable } from './read-errors';
import { cellText, isFilled, MOST_COLUMNS, type Row, type Rows, type Table } from './table';

/** How far down a header is looked for. */
const TOP_ROWS = 30;
const LONGEST_NAME = 200;
/** What tools call a column that has no name. */
const PLACEHOLDER = /^((column|col|field|unnamed:) ?\d+)?$/i;
/** What a spreadsheet saves for a formula that failed. Not any `#WORD!`, which may be a hashtag. */
const ERROR_VALUE =
	/^(#N\/[ABD]|#¡?(DIV\/0|NULL|VALUE|VALEUR|VALOR|WERT|REF|BEZUG|NUM|SPILL|CALC|ERROR)!|#¿?(NAME|NOM|NOME|NOMBRE)\?|Err:5\d\d)$/;

type Line = Row<string>;

function filledWidth({ cells }: Line): number {
	return cells.filter(isFilled).length;
}

export function isWritten({ cells, fault }: Line): boolean {
	return fault !== undefined || cells.some(isFilled);
}

/** Enough of the first lines to find a header among them. */
export async function topLines(lines: Rows<string>, firstLine = 0): Promise<Line[]> {
	let top: Line[] = [];
	for await (const rows of lines) {
		top = top.concat(rows.filter((row) => isWritten(row) && row.line >= firstLine));
		if (top.length >= TOP_ROWS) break;
	}
	return top;
}

/** The number of cells that most rows have. */
export function usualWidth(rows: Line[]): number {
	const widths = rows.filter((row) => !isComment(row)).map(({ cells }) => cells.length);
	return widths.sort((a, b) => a - b)[widths.length >> 1] ?? 0;
}

/** A lone `#` heads a column of numbers. */
function isComment({ cells: [first = '', ...others] }: Line): boolean {
	return first.startsWith('#') && (first.trim() !== '#' || !others.some(isFilled));
}

/** Passes over comments and rows of placeholders, unless the header is among them. */
export function findHeader(rows: Line[]): { row?: Line; score: number } {
	const isAbove = (row: Line): boolean =>
		isComment(row) || row.cells.every((cell) => PLACEHOLDER.test(cellText(cell)));
	const start = rows.findIndex((row) => !isAbove(row));
	const whole = likeliestHeader(rows);
	if (start < 1) return whole;
	const below = likeliestHeader(rows.slice(start));
	const least = Math.max(Math.min(whole.score, 2), isComment(rows[0] as Line) ? 0 : 1);
	return below.row && below.score >= least ? below : whole;
}

/** The first row that is as wide as a header must be, unless a later one has more known names. */
function likeliestHeader(rows: Line[]): { row?: Line; score: number } {
	const top = rows.slice(0, TOP_ROWS).filter(({ fault }) => !fault);
	const widths = top.map(filledWidth).sort((a, b) => a - b);
	const usual = widths[widths.length >> 1] ?? 0;
	const scoreOf = ({ cells }: Line): number =>
		[...new Set(Array.from(cells.slice(0, MOST_COLUMNS), cellText))].filter(isKnownHeader).length;
	const plausible = top.filter((row) => filledWidth(row) >= Math.min(usual, 2));
	const score = Math.max(0, ...plausible.map(scoreOf));
	function isHeader(row: Line): boolean {
		if (score === 0) return filledWidth(row) > usual / 2;
		// A title fills few cells, and a value such as "Madrid" can pass for a known name.
		const isFull = usual > 1 && filledWidth(row) >= usual;
		const hasGoodClaim = isFull && (score === 1 || (usual > 2 && scoreOf(row) > 0));
		return hasGoodClaim || scoreOf(row) >= Math.min(score, 2);
	}
	return { row: plausible.find(isHeader), score };
}

/** Our own exports give their text exactly, and their tags as lists. */
export function isErrorValue(cell: string, columns: string[], at: number): boolean {
	return ERROR_VALUE.test(cell) && (columns[at] === 'tags' || !isOwnExport(columns));
}

export function columnName(column: number): string {
	const letter = String.fromCharCode(65 + (column % 26));
	return column < 26 ? letter : columnName(Math.floor(column / 26) - 1) + letter;
}

export function readErrorValue(row: Line, column: number, value: string): string {
	const problem = `holds the error ${value.slice(0, 20)}, and was read as empty`;
	(row.warnings ??= []).push(`Cell ${columnName(column)}${row.line} ${problem}.`);
	return '';
}

/** Makes a table of the lines of a CSV file or a worksheet. */
export async function gridTable(
	source: FileFormat,
	lines: () => Rows<string>,
	{ header: chosen }: ImportOptions
): Promise<Table> {
	const top = await topLines(lines(), chosen);
	if (top.length === 0 && !chosen) throw unreadable('The file is empty.');
	const header =
		chosen === undefined ? findHeader(top).row : top.find(({ line }) => line === chosen);
	if (chosen && !header)
		throw unclear('header', `Line ${chosen} is empty, so it cannot be the header.`);
	if (chosen !== 0 && (!header || header.fault)) {
		throw unreadable(`Line ${top[0]?.line}: ${top[0]?.fault}`);
	}

	const headerLine = header?.line ?? 0;
	const given = Array.from(header?.cells ?? [], cellText);
	// A worksheet's cell is in its column whatever the header says; a CSV row can slip.
	const canSlip = source.format === 'csv' && header !== undefined;
	const width = (canSlip ? [] : top).reduce(
		(most, { cells }) => Math.max(most, cells.length),
		given.length
	);
	if (width > MOST_COLUMNS) {
		throw unreadable(`The file has more than the limit of ${counted(MOST_COLUMNS, 'column')}.`);
	}
	const columns = distinctColumns(Array.from({ length: width }, (_, at) => given[at]));
	const namedWidth = given.findLastIndex(isFilled) + 1;
	const clean = isOwnExport(columns) ? unguardCell : plainLineEnds;

	function check(row: Line): Row {
		const { line, cells, fault, kinds, start, end } = row;
		if (fault) return row;
		if (given.length > 1 && given.every((name, at) => name === cellText(cells[at]))) {
			return { line, cells, fault: 'It repeats the header.' };
		}
		if (cells.length === 1 && cells[0] === '```')
			return { line, cells, fault: 'It is a Markdown code fence (three backticks), not data.' };
		const hasExtra = (canSlip || !header) && cells.slice(width).some(isFilled);
		if (hasExtra || (canSlip && cells.length === 1 && width > 2)) {
			const advice = hasExtra ? ' Put quotes around a cell that holds the delimiter.' : '';
			const counts = `${counted(cells.length, 'cell')} where the header has ${width}`;
			return { line, cells, fault: `It has ${counts}.${advice}` };
		}
		const isShort = canSlip && cells.length < namedWidth;
		const cleaned = cells.map(
			(cell, at) =>
				cell && (isErrorValue(cell, columns, at) ? readErrorValue(row, at, cell) : clean(cell))
		);
		return { line, cells: cleaned, kinds, warnings: row.warnings, isShort, start, end };
	}

	const hasTitle = top.some(({ line }) => line < headerLine);
	return {
		source: { ...source, header: headerLine },
		notes: hasTitle
			? [`The header is on line ${headerLine}. The lines above it are not imported.`]
			: [],
		columns,
		header,
		async *rows() {
			for await (const rows of lines()) {
				yield rows.filter((row) => row.line > headerLine && isWritten(row)).map(check);
			}
		}
	};
}

function distinctColumns(names: (string | undefined)[]): string[] {
	const taken = new Set<string>();
	const copies = new Map<string, number>();
	for (const [at, given] of names.entries()) {
		const base =
			given
				?.slice(0, LONGEST_NAME)
				.replace(/[\s\uFEFF\p{Cc}]+/gu, ' ')
				.trim() || `Column ${at + 1}`;
		let name = base;
		while (taken.has(name)) {
			copies.set(base, (copies.get(base) ?? 1) + 1);
			name = `${base} ${copies.get(base)}`;
		}
		taken.add(name);
	}
	return [...taken];
}

export function plainLineEnds(cell: string): string {
	return cell.includes('\r') ? cell.replace(/\r+\n?/g, '\n') : cell;
}
