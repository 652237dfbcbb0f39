import { sql } from 'kysely';
import { ITEM_FIELDS } from '$lib/contract/item';
import { LOCKED } from '$lib/contract/tag';
import type { Plan } from '$lib/server/engine/changes/plan';
import type { CheckOptions } from '$lib/server/engine/changes/check-options';
import { POLICY } from '$lib/server/library/policy/policy';
import { holderKeys } from '$lib/server/library/tags/stored-tags';
import type { ItemState } from '$lib/server/platform/tables';
import { decisionEntries } from '../log/decision-history';
import { lastIntents, otherIntents, intentsWhere } from '../log/link-intents';
import {
	itemHistories,
	lastWrite,
	intendedValue,
	writes,
	type HistoryEntry,
	type History
} from '../log/row-history';
import { isOtherStanding } from '../log/standing';
import { untaggedAmong } from '../planning/untagged-items';
import { mustChange, type LinkStates } from './link-states';
import { reverseLinks, type PlanFor } from './links';
import type { RangeData } from './read-range';
import type { UndoContext } from './context';

/** An option that may not be switched refuses the undo: leaving it out could publish an item. */
const ITEM_UNDO: CheckOptions = { editsItems: true, skips: ['tag_limit'], isUndo: true };

/** Plans a range of items: their links, then their fields and whether they exist. */
export async function* reverseItems(undo: UndoContext, data: RangeData): AsyncGenerator<Plan> {
	const { links, histories } = data;
	const { changes, target, isRollback } = undo;
	const { context } = changes;
	const [edits, curation] = [changes.newPlan(ITEM_UNDO), changes.newPlan()];
	const planFor: PlanFor = (key) => (!isRollback && links.edited.has(key) ? edits : curation);
	if (!target.isUndo) await holdEdited(undo, data);
	await reverseLinks(undo, data, planFor);
	await changes.check(edits);
	await recordDelays(undo, links, edits);

	const plans = [edits, curation];
	const unneeded = [...histories].filter(
		([, history]) => lastStandingEntry(history)?.after.is_deleted !== false
	);
	const linked = mayEndUntagged(links, plans).filter((key) => !histories.has(key));
	const untagged = await untaggedAmong(
		context,
		[...unneeded.map(([key]) => key), ...linked],
		plans,
		(key) => (links.itemKeys.has(key) ? links.tagsOfItems?.of(key) : undefined)
	);
	// An item that an earlier undo kept for its tags goes with the last of them.
	const emptied = await itemHistories(
		context,
		target,
		linked.filter((key) => untagged.has(key))
	);
	for (const [key, history] of [...histories, ...emptied])
		reverseItem(planFor(key), history, untagged.has(key));

	for (const plan of plans) yield* changes.buffer(plan);
}

/**
 * When the undo of a deletion is cancelled, keeps the links of each item that someone has edited since
 * it came back.
 */
async function holdEdited(
	{ changes: { context }, target }: UndoContext,
	{ range, links, histories }: RangeData
): Promise<void> {
	const isDeleted = (key: number): boolean =>
		!!histories.get(key)?.some(({ isOwn, after }) => isOwn && after.is_deleted);
	const isLater = sql`(${isOtherStanding(target)} and root.tenant_id = ${context.tenantId} and root.key > ${context.operation?.key})`;
	const editors = new Map<number, number>();
	for (const { rootKey, itemKeys } of await intentsWhere(context, range, isLater))
		for (const key of itemKeys) editors.set(key, rootKey);
	for (const link of links.all.filter(
		({ itemKey, isPresent }) => isPresent && isDeleted(itemKey)
	)) {
		const entry = lastStandingEntry(histories.get(link.itemKey));
		link.heldBy =
			editors.get(link.itemKey) ?? ((!entry?.after.is_deleted && entry?.rootKey) || undefined);
	}
}

function lastStandingEntry(history: History<ItemState> = []): HistoryEntry<ItemState> | undefined {
	return history.findLast(({ stands }) => stands);
}

/**
 * The items that gain no tag. One that had already lost its tag counts, since that tag may be all that
 * kept it.
 */
function mayEndUntagged(links: LinkStates, plans: Plan[]): number[] {
	const gaining = new Set<number>();
	for (const { effect, itemKeys } of plans.flatMap(({ links }) => links))
		if (effect === 'added') for (const key of itemKeys) gaining.add(key);
	return [...links.itemKeys].filter((key) => !gaining.has(key));
}

/** An item exists while an operation that stands made, edited or confirmed it, or while it has a tag. */
function reverseItem(plan: Plan, history: History<ItemState>, isUntagged: boolean): void {
	const { key, after: state } = history.at(-1) as HistoryEntry<ItemState>;
	const own = history.filter(({ isOwn }) => isOwn);
	// Note the item on each restore that cancels work on it, or undoing that restore would not bring the work back.
	for (const rootKey of new Set(history.flatMap(({ cancelledBy }) => cancelledBy ?? [])))
		plan.confirm({ subject: 'item', rootKey, fields: [...ITEM_FIELDS] }, key);
	// Leave the item deleted if the limit keeps its tags from coming back.
	if (state.is_deleted && plan.skipped.get('too_many_tags')?.has(key)) return;
	if (isUntagged && lastStandingEntry(history)?.after.is_deleted !== false)
		return plan.editItem({ key, state }, { is_deleted: true });
	const values: Partial<ItemState> = { is_deleted: false };
	for (const field of ITEM_FIELDS) {
		const edit = own.findLast((entry) => writes(entry, field));
		if (edit || state.is_deleted) Object.assign(values, { [field]: intendedValue(history, field) });
		const isSuperseded =
			edit &&
			!edit.confirms &&
			!edit.isCreation &&
			edit.seq < (lastWrite(history, field)?.seq ?? 0);
		if (isSuperseded && values[field] !== edit.before?.[field]) plan.skip('changed_since', [key]);
	}
	plan.editItem({ key, state }, values);
	const isListed = [...plan.skipped.values()].some((keys) => keys.has(key));
	if (!isListed && own.some(({ isCreation, stands }) => isCreation && !stands))
		plan.skip('wanted_since', [key]);
}

/**
 * Claims each link that a lock or a limit holds for the operation that set it, so that undoing that one
 * finishes this undo.
 */
async function recordDelays(
	{ changes: { context }, target }: UndoContext,
	links: LinkStates,
	plan: Plan
): Promise<void> {
	const [locked, overLimit] = [plan.skipped.get('locked'), plan.skipped.get('too_many_tags')];
	if (!locked && !overLimit) return;
	const [lockKey = 0] = (await holderKeys(context, [LOCKED])).values();
	const lockIntents = lastIntents(
		await otherIntents(context, target, [lockKey], [...(locked ?? [])]),
		lockKey
	);
	const policyChange = (await decisionEntries(context, target, POLICY)).findLast(
		({ stands }) => stands
	);
	for (const { tagKey, itemKey, isPresent, own } of links.all.filter(mustChange)) {
		const origin = locked?.has(itemKey)
			? lockIntents.get(itemKey)
			: overLimit?.has(itemKey) && policyChange;
		if (origin)
			plan.claim(
				{ rootKey: origin.rootKey, tagKey, isGiven: isPresent, delayedKey: own.rootKey },
				itemKey
			);
	}
}
