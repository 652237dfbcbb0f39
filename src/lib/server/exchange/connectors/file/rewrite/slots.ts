import { editIds, type TagEdit } from '../../../tag-edit';
import type { Cell } from '../../../formats/table';

/** One tag cell of an item, and its share of the item's edit. */
export class Slot {
	readonly edit: TagEdit;

	constructor(
		readonly cell: Cell | undefined,
		readonly before: string[],
		order: string[]
	) {
		this.edit = { add: [], remove: [], replace: [], order };
	}

	get after(): readonly string[] {
		return editIds(this.before, this.edit);
	}

	get isChanged(): boolean {
		const { add, remove, replace } = this.edit;
		return add.length + remove.length + replace.length > 0;
	}
}

/** Takes tags off one row, or replaces them there, without giving the row any tag twice. */
export function takeOff(row: Slot[], { remove, replace }: TagEdit): void {
	const heirs = new Map(replace.map(({ from, to }) => [from, to]));
	const leaving = new Set([...remove, ...heirs.keys()]);
	const held = new Set(row.flatMap(({ before }) => before).filter((id) => !leaving.has(id)));
	for (const { before, edit } of row) {
		for (const from of new Set(before.filter((id) => leaving.has(id)))) {
			const to = heirs.get(from);
			if (to === undefined || held.has(to)) edit.remove.push(from);
			else {
				edit.replace.push({ from, to });
				held.add(to);
			}
		}
	}
}
