import { posix } from 'node:path';
import type { Span } from '../table';
import type { Archive } from './archive';
import { rangeOf, type Range } from './ranges';

/** A range that was formatted as a table. Filters, formulas and pivot tables see only its rows. */
export interface SheetTable extends Range {
	/** Of the part that defines it. */
	path: string;
	hasTotals: boolean;
	/** The start tags in that part that give its range. */
	ranges: Span[];
}

/** The table that has this column, and this row or a later one. */
export async function tableAt(
	archive: Archive,
	sheetPath: string,
	column: number,
	line: number
): Promise<SheetTable | undefined> {
	const tables: SheetTable[] = [];
	for (const { type, target } of await archive.relationships(sheetPath)) {
		const path = posix.resolve('/', posix.dirname(sheetPath), target).slice(1);
		if (type !== 'table') continue;
		await archive.read(path, {
			open(name, { ref = '', totalsRowCount }, start, end) {
				const range = rangeOf(ref);
				if (!range) return;
				const hasTotals = Number(totalsRowCount) > 0;
				if (name === 'table') tables.push({ ...range, path, hasTotals, ranges: [] });
				tables.at(-1)?.ranges.push({ start, end });
			}
		});
	}
	return tables
		.filter(({ left, right, bottom }) => left <= column && column <= right && line <= bottom)
		.sort((first, second) => first.top - second.top)[0];
}
