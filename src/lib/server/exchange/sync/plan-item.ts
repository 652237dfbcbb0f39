import { BLANK_ITEM_FIELDS, type ItemFields } from '$lib/contract/item';
import type { Plan, Stored } from '$lib/server/engine/changes/plan';
import type { ItemIdentity } from '$lib/server/library/items/stored-items';
import type { ItemState } from '$lib/server/platform/tables';

// What a pull and an import both do with an item that arrives, once they know what they want of it.

/** Creates, revives or edits an item, and gives its key. A field that is left out stays as it is. */
export function planFields(
	plan: Plan,
	{ type, ref }: ItemIdentity,
	fields: Partial<ItemFields>,
	stored: Stored<ItemState> | undefined
): number {
	const blank = { ...BLANK_ITEM_FIELDS, type, ref, title: ref };
	if (!stored) return plan.createItem({ ...blank, ...fields });
	plan.editItem(stored, { ...(stored.state.is_deleted && blank), ...fields, is_deleted: false });
	return stored.key;
}

/** Records that the item, and those of these fields that it has already, are wanted as they are. */
export function confirmFields(
	plan: Plan,
	fields: Partial<ItemFields>,
	{ key, state }: Stored<ItemState>
): void {
	if (state.is_deleted) return;
	const same = Object.entries(fields).filter(
		([name, value]) => state[name as keyof ItemFields] === value
	);
	plan.confirm({ subject: 'item', fields: ['is_deleted', ...same.map(([name]) => name)] }, key);
}

/** Puts each of these tags on the item once, or confirms it there. */
export function planTags(
	plan: Plan,
	key: number,
	wanted: number[],
	held: ReadonlySet<number>
): void {
	const item = [key];
	for (const tag of new Set(wanted)) plan.link(held.has(tag) ? 'confirmed' : 'added', tag, item);
}
