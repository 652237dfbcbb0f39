import { cellText, isFilled, type Cell, type Table } from '../../../formats/table';
import { namesFreeTags } from '../../../formats/headers';

const ENOUGH_ROWS = 10_000;
const VALUES_KEPT = 2_000;
const CHARACTERS_KEPT = 200_000;
/** Bounds the memory that thousands of columns take together. */
const CELLS_KEPT = 2_000_000;

/** What the first rows show of a column. */
export class Column {
	/** Its first filled cells, by row. */
	readonly #sample = new Map<number, Cell>();
	/** The first row that the sample had no room for. */
	sampledUntil = Infinity;
	filled = 0;
	#characters = 0;

	constructor(readonly name: string) {}

	add(cell: Cell, row: number, room: number): void {
		this.filled++;
		if (this.#sample.size >= room || this.#characters > CHARACTERS_KEPT) {
			this.sampledUntil = Math.min(this.sampledUntil, row);
			return;
		}
		// The two ends of a very long cell show its form, and guessing splits a sample many times over.
		if (typeof cell === 'string' && cell.length > CHARACTERS_KEPT)
			cell = cell.slice(0, CHARACTERS_KEPT) + cell.slice(-1);
		// A copy, because a slice would keep its whole chunk of the file in memory.
		this.#sample.set(row, structuredClone(cell));
		this.#characters += cellText(cell).length;
	}

	get values(): Cell[] {
		return [...this.#sample.values()];
	}

	get sampledRows(): number[] {
		return [...this.#sample.keys()];
	}

	textAt(row: number): string | undefined {
		return cellText(this.#sample.get(row)) || undefined;
	}

	get texts(): string[] {
		return this.values.filter((cell) => typeof cell === 'string').map(cellText);
	}

	get hasRepeats(): boolean {
		return this.distinctShare < 1;
	}

	get distinctShare(): number {
		return new Set(this.values.map(cellText)).size / this.#sample.size || 1;
	}

	get holdsLists(): boolean {
		return this.values.some(Array.isArray);
	}

	/** The share of its values that match. */
	share(pattern: RegExp): number {
		return this.texts.filter((text) => pattern.test(text)).length / (this.#sample.size || 1);
	}
}

export interface Profile {
	rows: number;
	columns: Column[];
}

/** Reads on until it has seen enough tags, since a file may begin with untagged items. */
export async function profileTable(table: Table): Promise<Profile> {
	const columns: Column[] = [];
	let count = 0;
	const addNewColumns = (): void => {
		for (const name of table.columns.slice(columns.length)) columns.push(new Column(name));
	};
	for await (const rows of table.rows()) {
		addNewColumns();
		const room = Math.min(VALUES_KEPT, CELLS_KEPT / columns.length);
		for (const { cells, fault } of rows) {
			if (!fault)
				cells.forEach((cell, at) => isFilled(cell) && columns[at]?.add(cell, count, room));
			count++;
		}
		if (count < ENOUGH_ROWS) continue;
		if (columns.some(({ name, filled }) => filled >= VALUES_KEPT && namesFreeTags(name))) break;
	}
	addNewColumns();
	return { rows: count, columns };
}
