import type { ChangeSet } from '$lib/server/changes/change-log';
import { tagsOfItems, type KeyGroups } from '$lib/server/changes/links';
import { sameState, type Edit, type Plan } from '$lib/server/changes/plan';
import { deletedAmong, itemsByKey } from '$lib/server/items/stored-items';
import type { Planning } from '$lib/server/operations/kind';
import type { ItemState } from '$lib/server/platform/tables';
import type { Undoing } from './inverse';
import { otherWorkOn } from './other-work';
import { revertLinks } from './revert-links';
import { threeWay } from './three-way';

/** Plans the reversal of a change set's item edits and links. */
export async function revertItems(
	context: Planning,
	plan: Plan,
	changes: ChangeSet,
	{ rootKey }: Undoing
): Promise<void> {
	const edited = changes.items.map(({ key }) => key);
	const touched = [...new Set([...edited, ...changes.links.flatMap(({ itemKeys }) => itemKeys)])];
	if (touched.length === 0) return;
	const current = await itemsByKey(context, edited);
	const stateOf = (key: number): ItemState => current.get(key)?.state as ItemState;
	const tagsNow = await tagsOfItems(context.db, touched);

	const offLimits = new Set(await deletedAmong(context, touched));
	for (const { key, after } of changes.items.filter(({ after }) => after.is_deleted)) {
		// Deleted by this change set: it comes back, unless it has been saved anew since.
		if (sameState(stateOf(key), after)) offLimits.delete(key);
		else offLimits.add(key);
	}
	plan.skip('changed_since', offLimits);

	const otherWork = await otherWorkOn(context.db, changes, rootKey);
	const withdrawn = revertLinks(plan, changes, { tagsNow, otherWork, offLimits });
	for (const edit of changes.items.filter(({ key }) => !offLimits.has(key))) {
		revertEdit(plan, edit, stateOf(edit.key), { tagsNow, withdrawn });
	}
}

function revertEdit(
	plan: Plan,
	{ key, before, after }: Edit<ItemState>,
	state: ItemState,
	{ tagsNow, withdrawn }: { tagsNow: KeyGroups; withdrawn: KeyGroups }
): void {
	if (before && !before.is_deleted) {
		const { values, conflicts } = threeWay(before, after, state);
		plan.editItem({ key, state }, values);
		if (conflicts.length > 0) plan.skip('changed_since', [key]);
		return;
	}
	// Created by this change set: it goes, unless someone has edited or tagged it since.
	const hasLaterWork = !sameState(state, after) || tagsNow.of(key).size > withdrawn.of(key).size;
	if (hasLaterWork) plan.skip('changed_since', [key]);
	else plan.editItem({ key, state }, { ...before, is_deleted: true });
}
