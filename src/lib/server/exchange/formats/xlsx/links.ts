import { headerRank } from '../headers';
import { LINK_COLUMN } from '../table';
import type { SheetRow } from './rows';

const WEB_ADDRESS = /^\s*https?:\/\//i;

/** Where the targets of a sheet's hyperlinks go. */
export class LinkColumns {
	/** The sheet's columns, and one more if the links are on its titles or ids. */
	readonly names: string[];
	readonly #urlColumns: number[];
	readonly #labelColumn?: number;

	/** `linked` has the columns in which there are links. */
	constructor(columns: string[], linked: Set<number>) {
		const namedFor = (role: 'url' | 'title' | 'ref'): number[] =>
			[...linked]
				.map((at) => ({ at, rank: headerRank(role, columns[at] ?? '') }))
				.filter(({ rank }) => rank > 0)
				.sort((first, second) => second.rank - first.rank)
				.map(({ at }) => at);
		this.#urlColumns = namedFor('url');
		const [label] = [...namedFor('title'), ...namedFor('ref')];
		const isAdded =
			label !== undefined && !this.#urlColumns.includes(label) && !columns.includes(LINK_COLUMN);
		this.#labelColumn = isAdded ? label : undefined;
		this.names = isAdded ? [...columns, LINK_COLUMN] : columns;
	}

	place(row: SheetRow): void {
		const { cells, links = [] } = row;
		for (const at of this.#urlColumns) {
			const [label, target] = [cells[at], links[at]];
			// An address that is shown stands: editing a cell leaves its old link behind.
			if (!label || !target || WEB_ADDRESS.test(label)) continue;
			(row.kinds ??= [])[at] = 'hyperlink';
			cells[at] = target;
		}
		const at = this.#labelColumn;
		if (at !== undefined) cells[this.names.length - 1] = cells[at] && links[at];
	}
}
