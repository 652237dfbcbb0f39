import { defaultItemFields, ITEM_FIELDS, type ItemFields } from '$lib/contract/item';
import type { Plan } from '$lib/server/engine/changes/plan';
import type { Stored } from '$lib/server/engine/changes/states';
import type { ItemState } from '$lib/server/platform/tables';
import type { ItemIdentity } from './stored-items';

// What a save, an import and a pull all do with an item, once they know what they want of it.

/** Creates, revives or edits an item, and gives its key. A field that is undefined stays as it is. */
export function planFields(
	plan: Plan,
	{ type, ref }: ItemIdentity,
	fields: Partial<ItemFields>,
	stored: Stored<ItemState> | undefined
): number {
	const defaults = defaultItemFields(ref);
	const current = stored && !stored.state.is_deleted ? stored.state : defaults;
	const values = { type, ref, is_deleted: false, ...current };
	for (const field of ITEM_FIELDS) {
		const value = fields[field];
		// An empty value clears a field, except the title, which every item needs.
		if (value || (value !== undefined && field !== 'title'))
			values[field] = (value || defaults[field]) as string;
	}
	if (!stored) return plan.createItem(values);
	plan.editItem(stored, values);
	return stored.key;
}

/** Records that the item, and those of these fields that it has already, are wanted as they are. */
export function confirmFields(
	plan: Plan,
	fields: Partial<ItemFields>,
	{ key, state }: Stored<ItemState>
): void {
	if (state.is_deleted) return;
	const same = ITEM_FIELDS.filter((field) => fields[field] === state[field]);
	plan.confirm({ subject: 'item', fields: ['is_deleted', ...same] }, key);
}

/** Puts each of these tags on the item once, or confirms it there. */
export function planTags(
	plan: Plan,
	key: number,
	wanted: number[],
	held: ReadonlySet<number>
): void {
	const item = [key];
	const tags = [...new Set(wanted)];
	if (held.size === 0) plan.firstTags.set(key, tags);
	for (const tag of tags) plan.link(held.has(tag) ? 'confirmed' : 'added', tag, item);
}
