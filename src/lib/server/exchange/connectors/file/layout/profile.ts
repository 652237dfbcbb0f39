import { cellText, isFilled, type Cell, type Table } from '../../../formats/table';
import { namesFreeTags } from '../../../formats/headers';

const ENOUGH_ROWS = 10_000;
const VALUES_KEPT = 2_000;
const CHARACTERS_KEPT = 200_000;

/** What the first rows show of a column. */
export class Column {
	/** Its first filled cells. */
	readonly values: Cell[] = [];
	filled = 0;
	#characters = 0;

	constructor(readonly name: string) {}

	add(cell: Cell): void {
		this.filled++;
		if (this.values.length >= VALUES_KEPT || this.#characters > CHARACTERS_KEPT) return;
		// A copy, because a slice would keep its whole chunk of the file in memory.
		this.values.push(structuredClone(cell));
		this.#characters += cellText(cell).length;
	}

	get texts(): string[] {
		return this.values.filter((cell) => typeof cell === 'string').map(cellText);
	}

	get hasRepeats(): boolean {
		return this.distinctShare < 1;
	}

	get distinctShare(): number {
		return new Set(this.values.map(cellText)).size / this.values.length || 1;
	}

	get holdsLists(): boolean {
		return this.values.some(Array.isArray);
	}

	/** The share of its values that match. */
	share(pattern: RegExp): number {
		return this.texts.filter((text) => pattern.test(text)).length / (this.values.length || 1);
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
		for (const { cells, fault } of rows) {
			if (!fault) cells.forEach((cell, at) => isFilled(cell) && columns[at]?.add(cell));
		}
		count += rows.length;
		if (count < ENOUGH_ROWS) continue;
		if (columns.some(({ name, filled }) => filled >= VALUES_KEPT && namesFreeTags(name))) break;
	}
	addNewColumns();
	return { rows: count, columns };
}
