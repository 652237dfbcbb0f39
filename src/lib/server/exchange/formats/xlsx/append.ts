import { AppError } from '$lib/server/platform/errors';
import { readPassages, type Content, type Splice } from '../bytes/passages';
import type { Span } from '../table';
import type { Archive } from './archive';
import { renumbered } from './row-editor';

const MOST_ROWS = 1_048_576;

/** Where a worksheet's rows end. New ones go there, because moving a row would break what refers to it. */
export interface SheetEnd {
	/** The last row that is filled or merged. */
	lastFilled: number;
	/** Where that row ends in the XML, and the empty rows after it. */
	position: number;
	emptyRows: { number: number; end: number }[];
	/** The start tags that say how far the sheet and its filter reach. */
	ranges: Span[];
}

export async function findSheetEnd(
	archive: Archive,
	path: string,
	lastMerged: number
): Promise<SheetEnd> {
	const found: SheetEnd = { lastFilled: lastMerged, position: 0, emptyRows: [], ranges: [] };
	let [number, isInRow] = [0, false];
	await archive.read(path, {
		open(name, { r: address }, start, end) {
			if (name === 'dimension' || name === 'autoFilter') found.ranges.push({ start, end });
			else if (name === 'row') [number, isInRow] = [Number(address) || number + 1, true];
			else if (isInRow && ['v', 'is', 'f'].includes(name))
				found.lastFilled = Math.max(number, lastMerged);
		},
		close(name, _, end) {
			if (name === 'sheetData') isInRow = false;
			if (name !== 'row') return;
			if (number > found.lastFilled) found.emptyRows.push({ number, end });
			else [found.position, found.emptyRows] = [end, []];
		}
	});
	return found;
}

/** The new rows take the place of the empty ones that have their numbers. */
export async function appendRows(
	content: Content,
	{ lastFilled, position, emptyRows, ranges }: SheetEnd,
	rows: string[]
): Promise<Splice[]> {
	const last = lastFilled + rows.length;
	if (last > MOST_ROWS) {
		const problem = 'The worksheet has no room for the rows that the new tags need.';
		throw new AppError('FILE_NOT_REWRITABLE', { problem });
	}
	const added = rows.map((xml, at) => renumbered(xml, lastFilled + at + 1)).join('');
	const end = emptyRows.findLast(({ number }) => number <= last)?.end ?? position;
	return [{ start: position, end, text: added }, ...(await extendRanges(content, ranges, last))];
}

/** Makes the ranges in these start tags reach at least down to a row. */
export async function extendRanges(
	content: Content,
	tags: Span[],
	last: number
): Promise<Splice[]> {
	const splices: Splice[] = [];
	await readPassages(content, tags, (xml, span) => {
		const text = xml.replace(
			/(\sref=["'][A-Z]+\d+:[A-Z]+)(\d+)/,
			(_, lead: string, row: string) => lead + Math.max(Number(row), last)
		);
		splices.push({ ...span, text });
	});
	return splices;
}
