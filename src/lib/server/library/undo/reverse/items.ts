import { sql } from 'kysely';
import { ITEM_FIELDS } from '$lib/contract/item';
import { LOCKED } from '$lib/contract/tag';
import type { Plan } from '$lib/server/engine/changes/plan';
import type { CheckOptions } from '$lib/server/engine/changes/check-options';
import { POLICY } from '$lib/server/library/policy/policy';
import { holderKeys } from '$lib/server/library/tags/stored-tags';
import type { ItemState } from '$lib/server/platform/tables';
import { decisionEntries } from '../log/decision-history';
import { lastWishes, otherWishes, wishesWhere } from '../log/link-wishes';
import {
	itemHistories,
	lastWrite,
	wishedValue,
	writes,
	type Entry,
	type History
} from '../log/row-history';
import { isOtherStanding, type Range } from '../log/standing';
import { untaggedAmong } from '../planning/items-left';
import { isMoving, type LinkCells } from './link-cells';
import { reverseLinks, type ItemFacts } from './links';
import type { RangeFacts } from './range-facts';
import type { Reversal } from './reversal';

/** An option that may not be switched refuses the undo: leaving it out could publish an item. */
const ITEM_UNDO: CheckOptions = { editsItems: true, skips: ['tag_limit'], takesBack: true };

/** Plans a range of items: their links, then their fields and whether they exist. */
export async function* reverseItems(
	reversal: Reversal,
	{ range, cells, histories }: RangeFacts
): AsyncGenerator<Plan> {
	const { changes, target, isRollback } = reversal;
	const { context } = changes;
	const [edits, curation] = [changes.newPlan(ITEM_UNDO), changes.newPlan()];
	const facts: ItemFacts = {
		planFor: (key) => (!isRollback && cells.edited.has(key) ? edits : curation),
		historyOf: (key) => histories.get(key) ?? []
	};
	if (!target.isUndo) await holdEdited(reversal, range, cells, histories);
	await reverseLinks(reversal, range, cells, facts);
	await changes.check(edits);
	await recordDelays(reversal, cells, edits);

	const plans = [edits, curation];
	const unwished = [...histories].filter(
		([, history]) => lastStandingEntry(history)?.after.is_deleted !== false
	);
	const linked = mayEndUntagged(cells, plans).filter((key) => !histories.has(key));
	const untagged = await untaggedAmong(
		context,
		[...unwished.map(([key]) => key), ...linked],
		plans,
		(key) => (cells.itemKeys.has(key) ? cells.tagsOfItems?.of(key) : undefined)
	);
	// An item that an earlier undo kept for its tags goes with the last of them.
	const emptied = await itemHistories(
		context,
		target,
		linked.filter((key) => untagged.has(key))
	);
	for (const [key, history] of [...histories, ...emptied])
		reverseItem(key, history, untagged.has(key), facts);

	for (const plan of plans) yield* changes.offer(plan);
}

/** Cancelling the undo of a deletion leaves whole an item that someone has worked on since it came back. */
async function holdEdited(
	{ changes: { context }, target }: Reversal,
	range: Range,
	cells: LinkCells,
	histories: Map<number, History<ItemState>>
): Promise<void> {
	const isDeleted = (key: number): boolean =>
		!!histories.get(key)?.some(({ isOwn, after }) => isOwn && after.is_deleted);
	const isLater = sql`(${isOtherStanding(target)} and root.tenant_id = ${context.tenantId} and root.key > ${context.operation?.key})`;
	const editors = new Map<number, number>();
	for (const { rootKey, itemKeys } of await wishesWhere(context, range, isLater))
		for (const key of itemKeys) editors.set(key, rootKey);
	for (const cell of cells.all.filter(({ itemKey, isThere }) => isThere && isDeleted(itemKey))) {
		const entry = lastStandingEntry(histories.get(cell.itemKey));
		cell.heldBy =
			editors.get(cell.itemKey) ?? ((!entry?.after.is_deleted && entry?.rootKey) || undefined);
	}
}

function lastStandingEntry(history: History<ItemState> = []): Entry<ItemState> | undefined {
	return history.findLast(({ counts }) => counts);
}

/** Also those that had lost the tag already, since it may have been all that kept them. */
function mayEndUntagged(cells: LinkCells, plans: Plan[]): number[] {
	const keys = new Set(cells.itemKeys);
	for (const { effect, itemKeys } of plans.flatMap(({ links }) => links))
		if (effect === 'added') for (const key of itemKeys) keys.delete(key);
	return [...keys];
}

/** An item exists while an operation that stands made, edited or confirmed it, or while it has a tag. */
function reverseItem(
	key: number,
	history: History<ItemState>,
	isUntagged: boolean,
	{ planFor }: ItemFacts
): void {
	const plan = planFor(key);
	const { after: state } = history.at(-1) as Entry<ItemState>;
	const own = history.filter(({ isOwn }) => isOwn);
	// It is better left deleted than brought back without its tags.
	if (state.is_deleted && plan.skipped.get('too_many_tags')?.has(key)) return;
	if (isUntagged && lastStandingEntry(history)?.after.is_deleted !== false)
		return plan.editItem({ key, state }, { is_deleted: true });
	const values: Partial<ItemState> = { is_deleted: false };
	for (const field of ITEM_FIELDS) {
		const edit = own.findLast((entry) => writes(entry, field));
		if (edit || state.is_deleted) Object.assign(values, { [field]: wishedValue(history, field) });
		const isOverruled =
			edit &&
			!edit.confirms &&
			!edit.isCreation &&
			edit.seq < (lastWrite(history, field)?.seq ?? 0);
		if (isOverruled && values[field] !== edit.before?.[field]) plan.skip('changed_since', [key]);
	}
	plan.editItem({ key, state }, values);
	const isListed = [...plan.skipped.values()].some((keys) => keys.has(key));
	if (!isListed && own.some(({ isCreation, counts }) => isCreation && !counts))
		plan.skip('wanted_since', [key]);
}

/** What a lock or a limit holds up rests on the operation behind it, and follows when that is undone. */
async function recordDelays(
	{ changes: { context }, target }: Reversal,
	cells: LinkCells,
	plan: Plan
): Promise<void> {
	const [locked, crowded] = [plan.skipped.get('locked'), plan.skipped.get('too_many_tags')];
	if (!locked && !crowded) return;
	const [lockKey = 0] = (await holderKeys(context, [LOCKED])).values();
	const lockWishes = lastWishes(
		await otherWishes(context, target, [lockKey], [...(locked ?? [])]),
		lockKey
	);
	const policyChange = (await decisionEntries(context, target, POLICY)).findLast(
		({ counts }) => counts
	);
	for (const { tagKey, itemKey, isThere, own } of cells.all.filter(isMoving)) {
		const origin = locked?.has(itemKey)
			? lockWishes.get(itemKey)
			: crowded?.has(itemKey) && policyChange;
		if (origin)
			plan.claim(
				{ rootKey: origin.rootKey, tagKey, isGiven: isThere, delayedKey: own.rootKey },
				itemKey
			);
	}
}
