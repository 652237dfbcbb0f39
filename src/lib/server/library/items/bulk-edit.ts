import { itemsOfTags, KeyGroups } from '$lib/server/engine/changes/links';
import type { Plan } from '$lib/server/engine/changes/plan';
import type { Scope } from '$lib/server/platform/database';

/** By tag keys. No tag is both given and taken. */
export interface BulkEdit {
	add: number[];
	remove: number[];
	replace: { from: number; to: number }[];
}

/** Works tag by tag rather than item by item, so that it reads only the links that it may change. */
export async function planBulkEdit(
	{ db }: Scope,
	plan: Plan,
	itemKeys: number[],
	{ add, remove, replace }: BulkEdit
): Promise<void> {
	const given = [...new Set([...add, ...replace.map(({ to }) => to)])];
	const taken = [...new Set([...remove, ...replace.map(({ from }) => from)])];
	for (const tag of [...given, ...taken]) plan.namedTags.add(tag);
	for (const tag of taken) plan.declinedTags.add(tag);
	const held = await itemsOfTags(db, [...given, ...taken], itemKeys);

	const wanted = new KeyGroups();
	for (const tag of add) wanted.add(tag, itemKeys);
	for (const { from, to } of replace) {
		wanted.add(to, held.of(from));
		if (!add.includes(to)) plan.replace(from, to, [...held.of(from)]);
	}
	for (const tag of given) plan.give(tag, wanted.of(tag), held.of(tag));
	for (const tag of taken) plan.link('removed', tag, [...held.of(tag)]);
}
