/**
 * A change to one item's tags in a source. Each tag is given by its id there, which is its spelling
 * where the source keeps no ids. What is taken off is there now, and what is put on is not.
 */
export interface TagEdit {
	add: string[];
	remove: string[];
	/** The new tag takes the old one's place, and whatever else its link holds. */
	replace: { from: string; to: string }[];
	/** All the item's tags afterwards, for a source that keeps their order. */
	order: string[];
}

export function arriving({ add, replace }: TagEdit): string[] {
	return [...add, ...replace.map(({ to }) => to)];
}

export function leaving({ remove, replace }: TagEdit): string[] {
	return [...remove, ...replace.map(({ from }) => from)];
}

/** The one edit that does to these tags what two do in turn. */
export function combineEdits(tags: string[], first: TagEdit, second: TagEdit): TagEdit {
	const [before, after] = [new Set(tags), new Set(editIds(editIds(tags, first), second))];
	const add = new Set([...after].filter((id) => !before.has(id)));
	const heirIn = ({ replace }: TagEdit, id: string): string =>
		replace.find(({ from }) => from === id)?.to ?? id;
	const [remove, replace]: [string[], TagEdit['replace']] = [[], []];
	for (const from of [...before].filter((id) => !after.has(id))) {
		const to = heirIn(second, heirIn(first, from));
		if (add.delete(to)) replace.push({ from, to });
		else remove.push(from);
	}
	return { add: [...add], remove, replace, order: second.order };
}

export function editIds(ids: readonly string[], edit: TagEdit): readonly string[] {
	return editList(ids, edit, { idOf: (id) => id, make: (id) => id });
}

export interface ListParts<Part> {
	/** Undefined for a part that is no tag, such as an empty one. It stays. */
	idOf(part: Part): string | undefined;
	make(id: string, replaced?: Part): Part;
}

/** Edits a list of tags, and leaves every other part as it is and where it is. */
export function editList<Part>(
	parts: readonly Part[],
	{ add, remove, replace, order }: TagEdit,
	{ idOf, make }: ListParts<Part>
): Part[] {
	const heirs = new Map(replace.map(({ from, to }) => [from, to]));
	const going = new Set([...remove, ...heirs.keys()]);
	const edited: { id: string | undefined; part: Part }[] = [];
	for (const part of parts) {
		const id = idOf(part);
		const heir = id === undefined ? undefined : heirs.get(id);
		if (id === undefined || !going.has(id)) edited.push({ id, part });
		else if (heir !== undefined && heirs.delete(id))
			edited.push({ id: heir, part: make(heir, part) });
	}
	for (const id of add) {
		const later = new Set<string | undefined>(order.slice(order.indexOf(id) + 1));
		const next = edited.findIndex((each) => later.has(each.id));
		const end = edited.findLastIndex((each) => each.id !== undefined) + 1;
		edited.splice(next < 0 ? end : next, 0, { id, part: make(id) });
	}
	return edited.map(({ part }) => part);
}
