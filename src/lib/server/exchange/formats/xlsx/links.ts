import { headerRank, ranked } from '../headers';
import { LINK_COLUMN } from '../table';
import type { SheetRow } from './rows';

const WEB_ADDRESS = /^\s*https?:\/\//i;

/** Where the targets of a sheet's hyperlinks go. `linked` has the columns in which there are links. */
export function linkColumns(
	columns: string[],
	linked: Set<number>
): { names: string[]; place(row: SheetRow): void } {
	const namedFor = (role: 'url' | 'title' | 'ref'): number[] =>
		ranked([...linked], (at) => headerRank(role, columns[at] ?? ''));
	const urlColumns = namedFor('url');
	const [named] = [...namedFor('title'), ...namedFor('ref')];
	// Links on the sheet's titles or ids get a column of their own.
	const isAdded =
		named !== undefined && !urlColumns.includes(named) && !columns.includes(LINK_COLUMN);

	function place(row: SheetRow): void {
		const { cells, links = [] } = row;
		for (const at of urlColumns) {
			const [label, target] = [cells[at], links[at]];
			// An address that is shown stands: editing a cell leaves its old link behind.
			if (!label || !target || WEB_ADDRESS.test(label)) continue;
			(row.kinds ??= [])[at] = 'hyperlink';
			cells[at] = target;
		}
		if (isAdded) cells[columns.length] = cells[named] && links[named];
	}
	return { names: isAdded ? [...columns, LINK_COLUMN] : columns, place };
}
