import type { Choice } from '$lib/shared/tag-entry/entry.svelte';

/** What a person did to one item's tags, by name. */
export interface Change {
	add: Choice[];
	remove: string[];
	/** The tags that no rule is to add. */
	declined: string[];
}

export function holds(tags: Choice[], name: string): boolean {
	return tags.some(({ text }) => text === name);
}

export function applied(tags: Choice[], { add, remove }: Change): Choice[] {
	const kept = tags.filter(({ text }) => !remove.includes(text));
	return [...kept, ...add.filter(({ text }) => !holds(kept, text))];
}

/** One change that does the work of two in a row. A tag that is added and then removed is in neither list. */
export function combined(first: Change, second: Change): Change {
	const add = [...first.add, ...second.add];
	const remove = [...first.remove, ...second.remove];
	const balance = (name: string): number =>
		add.filter(({ text }) => text === name).length - remove.filter((text) => text === name).length;
	return {
		add: applied(first.add, second).filter(({ text }) => balance(text) > 0),
		remove: [...new Set(remove)].filter((name) => balance(name) < 0),
		declined: [...first.declined, ...second.declined]
	};
}
