import { itemsOfTags, KeyGroups } from '$lib/server/engine/changes/links';
import type { Plan } from '$lib/server/engine/changes/plan';
import type { TagGraph, TagNode } from '$lib/server/library/tags/graph';
import type { ItemState, TagState } from '$lib/server/platform/tables';
import { byOrder, replacementsWhere, type LinkWish } from '../log/link-wishes';
import { stepsCausedBy } from '../log/redirects';
import { lastStatusWrite, tagHistories, type Entry, type History } from '../log/row-history';
import { isOwn, type Range } from '../log/standing';
import { isMoving, type Cell, type LinkCells } from './link-cells';
import type { Reversal } from './reversal';

export interface ItemFacts {
	planFor(itemKey: number): Plan;
	historyOf(itemKey: number): History<ItemState>;
}

type Link = Pick<Cell, 'tagKey' | 'itemKey'>;

/** A link to be put back, for the sake of an earlier wish. */
type Return = Link & { wishedBy?: number; takenAt: number };

/** Plans the links that change, and records why the others stay. */
export async function reverseLinks(
	reversal: Reversal,
	range: Range,
	cells: LinkCells,
	facts: ItemFacts
): Promise<void> {
	const { changes, target } = reversal;
	if (target.isUndo) {
		await holdReplacements(reversal, range, cells, facts);
		for (const cell of cells.all) listOverruled(cell, facts);
	}
	const [leaving, returning]: [Link[], Return[]] = [[], []];
	const merging = await itemsOfTags(
		changes.context.db,
		changes.merging.map(({ key }) => key)
	);
	for (const [tagKey, items] of merging) {
		for (const itemKey of items) {
			// A tag that is merged keeps no item, so no lock can hold it up.
			cells.edited.delete(itemKey);
			leaving.push({ tagKey, itemKey });
			const cell = cells.get(tagKey, itemKey);
			if (!cell || !isMoving(cell)) returning.push({ tagKey, itemKey, takenAt: 0 });
		}
	}
	for (const cell of cells.all) {
		const { tagKey, itemKey, isThere, own, after } = cell;
		if (!isMoving(cell) || merging.of(tagKey).has(itemKey)) continue;
		const rootKey = cell.heldBy ?? (isThere ? undefined : laterDeletion(cell, facts));
		if (rootKey) facts.planFor(itemKey).claim({ rootKey, tagKey, isGiven: isThere }, itemKey);
		else if (isThere) leaving.push(cell);
		else returning.push({ tagKey, itemKey, wishedBy: after?.rootKey, takenAt: own.seq });
		if (!rootKey && cell.restoreKey)
			facts
				.planFor(itemKey)
				.claim({ rootKey: cell.restoreKey, tagKey, isGiven: !isThere }, itemKey);
	}
	const { wished, held } = await routeReturns(reversal, returning, facts);
	for (const { tagKey, itemKey } of leaving) {
		if (!wished.of(tagKey).has(itemKey)) facts.planFor(itemKey).link('removed', tagKey, [itemKey]);
	}
	for (const [tagKey, items] of wished) {
		for (const item of items)
			if (!held.of(tagKey).has(item)) facts.planFor(item).link('added', tagKey, [item]);
	}
}

function listOverruled({ own, after, itemKey }: Cell, { planFor }: ItemFacts): void {
	if (!own.isChange || !after || byOrder(after, own) <= 0) return;
	if (!after.isGiven)
		planFor(itemKey).skip(after.isPermanent ? 'tag_gone' : 'changed_since', [itemKey]);
	else if (own.isGiven) planFor(itemKey).skip('wanted_since', [itemKey]);
}

/**
 * A deletion takes every tag, also one that it did not find because it had been taken off. And an
 * item that was saved anew after a deletion began afresh.
 */
function laterDeletion(
	{ itemKey, own, after }: Cell,
	{ historyOf, planFor }: ItemFacts
): number | undefined {
	const standing = historyOf(itemKey).filter(
		({ counts, seq }) => counts && seq > (after?.seq ?? 0)
	);
	const deletion = standing.at(-1)?.after.is_deleted ? standing.at(-1) : undefined;
	const rootKey = (deletion ?? standing.find(({ isCreation, seq }) => isCreation && seq > own.seq))
		?.rootKey;
	if (rootKey) planFor(itemKey).skip('changed_since', [itemKey]);
	return rootKey ?? undefined;
}

/**
 * Whoever took the new tag off an item did not want the old one either, so that stays off. And where
 * the old tag cannot show again, the new one stays, so that the item is not left with neither.
 */
async function holdReplacements(
	reversal: Reversal,
	range: Range,
	cells: LinkCells,
	{ planFor }: ItemFacts
): Promise<void> {
	const { changes, target } = reversal;
	const replacements = [
		...(await replacementsWhere(changes.context, range, isOwn(target))),
		...(await stepsCausedBy(changes.context, target, range)).sort(
			(one, other) => one.via.length - other.via.length
		)
	].sort((one, other) => one.seq - other.seq);
	const { graph, causes } = await linkTargets(
		reversal,
		replacements.map(({ fromKey }) => fromKey),
		{ revive: false }
	);
	// Newest first, so that a removal at the end of a chain holds every tag before it.
	const removals = new Map<Cell, LinkWish>();
	for (const { seq, fromKey, toKey, itemKeys } of replacements.reverse()) {
		const end = causes.get(graph.withSuccessors(fromKey).at(-1) as number);
		const retiringOperation = end && end.seq > seq ? end.rootKey : null;
		for (const item of itemKeys) {
			const [old, successor] = [cells.get(fromKey, item), cells.get(toKey, item)];
			const laterRemoval = successor && (removals.get(successor) ?? successor.after);
			const isTakenSince =
				laterRemoval &&
				!laterRemoval.isGiven &&
				laterRemoval.seq > Math.max(seq, old?.after?.seq ?? 0);
			if (old && !old.isThere && isTakenSince && !laterRemoval.isPermanent) {
				old.heldBy = laterRemoval.rootKey;
				removals.set(old, laterRemoval);
				if (isMoving(old)) planFor(item).skip('changed_since', [item]);
			} else if (
				retiringOperation &&
				successor?.isThere &&
				isMoving(successor) &&
				(!old || old.after?.isGiven || old.after?.isPermanent)
			) {
				successor.heldBy = retiringOperation;
				planFor(item).skip('tag_gone', [item]);
			}
		}
	}
}

/** A link that returns to a tag since merged or replaced is handed on, as that operation would have. */
async function routeReturns(
	reversal: Reversal,
	returning: Return[],
	{ planFor }: ItemFacts
): Promise<{ wished: KeyGroups; held: KeyGroups }> {
	const { graph, causes } = await linkTargets(
		reversal,
		returning.map(({ tagKey }) => tagKey),
		{ revive: true }
	);
	const [wished, handedOn] = [new KeyGroups(), new KeyGroups()];
	const known = new Map<number, number[]>();
	for (const { tagKey: start, itemKey, takenAt, wishedBy } of returning) {
		const route = known.get(start) ?? graph.withSuccessors(start);
		known.set(start, route);
		const plan = planFor(itemKey);
		let givenBy = wishedBy;
		for (const tagKey of route) {
			const [{ status }, origin] = [graph.get(tagKey), causes.get(tagKey)];
			const isStanding = status === 'active' || status === 'retired';
			if (isStanding) wished.add(tagKey, [itemKey]);
			if (tagKey !== start) handedOn.add(tagKey, [itemKey]);
			if (tagKey !== start && givenBy)
				plan.claim({ rootKey: givenBy, tagKey, isGiven: true }, itemKey);
			if (!isStanding && origin?.rootKey)
				plan.claim({ rootKey: origin.rootKey, tagKey, isGiven: false }, itemKey);
			if (!isStanding && tagKey === route.at(-1)) plan.skip('tag_gone', [itemKey]);
			// A retirement from before the link was removed has already given this item its replacement.
			if (status === 'retired' && (origin?.seq ?? 0) < takenAt) break;
			givenBy = origin?.rootKey ?? givenBy;
		}
	}
	const onward = [...handedOn];
	const held = await itemsOfTags(
		reversal.changes.context.db,
		onward.map(([tagKey]) => tagKey),
		onward.flatMap(([, items]) => [...items])
	);
	return { wished, held };
}

/**
 * Where links to these tags lead, and by tag the edit that retired, merged or removed it. With
 * `revive`, a tag that was removed only because nothing needed it comes back, or gives way to its namesake.
 */
async function linkTargets(
	{ changes, target }: Reversal,
	tagKeys: number[],
	{ revive }: { revive: boolean }
): Promise<{ graph: TagGraph<TagNode>; causes: Map<number, Entry<TagState>> }> {
	const causes = new Map<number, Entry<TagState>>();
	const graph = await changes.graph(tagKeys, async (keys) => {
		for (const [key, history] of await tagHistories(changes.context, target, keys)) {
			const entry = lastStatusWrite(history);
			if (entry?.after.status === changes.statusOf(key)) causes.set(key, entry);
		}
		const removed = keys.filter((key) => changes.statusOf(key) === 'removed');
		const namesakes = await changes.revive(removed.filter((key) => revive && !causes.has(key)));
		return new Map(removed.map((key) => [key, [namesakes.get(key) ?? []].flat()]));
	});
	return { graph, causes };
}
