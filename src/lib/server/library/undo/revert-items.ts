import type { ChangeSet } from '$lib/server/engine/changes/change-log';
import { itemsOfTags, tagsOfItems } from '$lib/server/engine/changes/links';
import { sameState, type Edit, type Plan } from '$lib/server/engine/changes/plan';
import type { Planning } from '$lib/server/engine/operations/kind';
import { deletedAmong, itemsByKey } from '$lib/server/library/items/stored-items';
import { loadTaggingRules } from '$lib/server/library/items/tagging-rules';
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
	{ rootKey, obeysLocks }: Undoing
): Promise<void> {
	const { db } = context;
	const edited = changes.items.map(({ key }) => key);
	const linked = [...new Set(changes.links.flatMap(({ itemKeys }) => itemKeys))];
	if (edited.length + linked.length === 0) return;
	const current = await itemsByKey(context, edited);
	const stateOf = (key: number): ItemState => current.get(key)?.state as ItemState;

	const overtaken = new Set(await deletedAmong(context, [...linked, ...edited]));
	for (const { key, after } of changes.items.filter(({ after }) => after.is_deleted)) {
		// Deleted by this change set: it comes back, unless it has been saved anew since.
		if (sameState(stateOf(key), after)) overtaken.delete(key);
		else overtaken.add(key);
	}
	const locked = obeysLocks ? await lockedByOthers(context, changes, linked) : [];
	plan.skip('changed_since', overtaken);
	plan.skip('locked', locked);

	const offLimits = new Set([...overtaken, ...locked]);
	const withdrawn = revertLinks(plan, changes, {
		itemsNow: await itemsOfTags(
			db,
			changes.links.map(({ tagKey }) => tagKey),
			linked
		),
		otherWork: await otherWorkOn(db, changes, rootKey),
		offLimits
	});

	const edits = changes.items.filter(({ key }) => !offLimits.has(key));
	const tagsNow = await tagsOfItems(
		db,
		edits.filter(isCreation).map(({ key }) => key)
	);
	for (const edit of edits) {
		const keepsTags = [...tagsNow.of(edit.key)].some((tag) => !withdrawn.of(tag).has(edit.key));
		revertEdit(plan, edit, stateOf(edit.key), keepsTags);
	}
}

async function lockedByOthers(
	context: Planning,
	{ links }: ChangeSet,
	itemKeys: number[]
): Promise<number[]> {
	const { lockKey } = await loadTaggingRules(context);
	const lockedHere = new Set(
		links.find(({ tagKey, effect }) => tagKey === lockKey && effect === 'added')?.itemKeys
	);
	const locked = (await itemsOfTags(context.db, [lockKey], itemKeys)).of(lockKey);
	return [...locked].filter((key) => !lockedHere.has(key));
}

function isCreation({ before }: Edit<ItemState>): boolean {
	return !before || before.is_deleted;
}

function revertEdit(plan: Plan, edit: Edit<ItemState>, state: ItemState, keepsTags: boolean): void {
	const { key, before, after } = edit;
	if (isCreation(edit)) {
		// It goes, unless someone has edited or tagged it since.
		if (keepsTags || !sameState(state, after)) plan.skip('changed_since', [key]);
		else plan.editItem({ key, state }, { ...before, is_deleted: true });
		return;
	}
	const { values, conflicts } = threeWay(before as ItemState, after, state);
	plan.editItem({ key, state }, values);
	if (conflicts.length > 0) plan.skip('changed_since', [key]);
}
