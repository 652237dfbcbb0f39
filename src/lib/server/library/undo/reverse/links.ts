import { itemsOfTags, KeyGroups } from '$lib/server/engine/changes/links';
import type { Plan } from '$lib/server/engine/changes/plan';
import type { TagGraph, TagNode } from '$lib/server/library/tags/graph';
import type { ItemState, TagState } from '$lib/server/platform/tables';
import { byOrder, replacementsWhere, type LinkIntent } from '../log/link-intents';
import { stepsCausedBy } from '../log/redirects';
import { lastStatusWrite, tagHistories, type HistoryEntry, type History } from '../log/row-history';
import { isOwn, type Range } from '../log/standing';
import { mustChange, type LinkState, type LinkStates } from './link-states';
import type { RangeData } from './read-range';
import type { UndoContext } from './context';

/** The plan that an item's changes go in, which decides the checks that they face. */
export type PlanFor = (itemKey: number) => Plan;

type LinkKey = Pick<LinkState, 'tagKey' | 'itemKey'>;

/** A link to put back, because an earlier intent decides it again. */
type ReturningLink = LinkKey & { intendedBy?: number; takenAt: number };

/** Plans the links that change, and records why the others stay. */
export async function reverseLinks(
	undo: UndoContext,
	{ range, links, histories }: RangeData,
	planFor: PlanFor
): Promise<void> {
	const { changes, target } = undo;
	if (target.isUndo) {
		await holdReplacements(undo, range, links, planFor);
		for (const link of links.all) listSuperseded(link, planFor);
	}
	const [leaving, returning]: [LinkKey[], ReturningLink[]] = [[], []];
	const merging = await itemsOfTags(
		changes.context.db,
		changes.merging.map(({ key }) => key)
	);
	for (const [tagKey, items] of merging) {
		for (const itemKey of items) {
			// A tag that is merged keeps no item, so no lock can hold it up.
			links.edited.delete(itemKey);
			leaving.push({ tagKey, itemKey });
			const link = links.get(tagKey, itemKey);
			if (!link || !mustChange(link)) returning.push({ tagKey, itemKey, takenAt: 0 });
			else claimForRestore(link, planFor);
		}
	}
	for (const link of links.all) {
		const { tagKey, itemKey, isPresent, own, after } = link;
		if (!mustChange(link) || merging.of(tagKey).has(itemKey)) continue;
		const rootKey =
			link.heldBy ?? (isPresent ? undefined : laterDeletion(link, histories.get(itemKey), planFor));
		if (rootKey) planFor(itemKey).claim({ rootKey, tagKey, isGiven: isPresent }, itemKey);
		else if (isPresent) leaving.push(link);
		else returning.push({ tagKey, itemKey, intendedBy: after?.rootKey, takenAt: own.seq });
		if (!rootKey) claimForRestore(link, planFor);
	}
	const { intended, held } = await forwardReturningLinks(undo, returning, planFor);
	for (const { tagKey, itemKey } of leaving) {
		if (!intended.of(tagKey).has(itemKey)) planFor(itemKey).link('removed', tagKey, [itemKey]);
	}
	for (const [tagKey, items] of intended) {
		for (const item of items)
			if (!held.of(tagKey).has(item)) planFor(item).link('added', tagKey, [item]);
	}
}

function claimForRestore(
	{ restoreKey, tagKey, itemKey, isPresent }: LinkState,
	planFor: PlanFor
): void {
	if (restoreKey)
		planFor(itemKey).claim({ rootKey: restoreKey, tagKey, isGiven: !isPresent }, itemKey);
}

function listSuperseded({ own, after, itemKey }: LinkState, planFor: PlanFor): void {
	if (!own.isChange || !after || byOrder(after, own) <= 0) return;
	if (!after.isGiven)
		planFor(itemKey).skip(after.isPermanent ? 'tag_gone' : 'changed_since', [itemKey]);
	else if (own.isGiven) planFor(itemKey).skip('wanted_since', [itemKey]);
}

/**
 * The later deletion, or new save after a deletion, that keeps a link from returning. Otherwise the
 * link would revive a deleted item, or land on one that began afresh.
 */
function laterDeletion(
	{ itemKey, own, after }: LinkState,
	history: History<ItemState> | undefined,
	planFor: PlanFor
): number | undefined {
	if (!history) return undefined;
	const standing = history.filter(({ stands, seq }) => stands && seq > (after?.seq ?? 0));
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
	undo: UndoContext,
	range: Range,
	links: LinkStates,
	planFor: PlanFor
): Promise<void> {
	const { changes, target } = undo;
	const replacements = [
		...(await replacementsWhere(changes.context, range, isOwn(target))),
		...(await stepsCausedBy(changes.context, target, range)).sort(
			(one, other) => one.via.length - other.via.length
		)
	].sort((one, other) => one.seq - other.seq);
	const { graph, causes } = await linkTargets(
		undo,
		replacements.map(({ fromKey }) => fromKey),
		{ revive: false }
	);
	// Newest first, so that a removal at the end of a chain holds every tag before it.
	const removals = new Map<LinkState, LinkIntent>();
	for (const { seq, fromKey, toKey, itemKeys } of replacements.reverse()) {
		const end = causes.get(graph.withSuccessors(fromKey).at(-1) as number);
		const retiringOperation = end && end.seq > seq ? end.rootKey : null;
		for (const item of itemKeys) {
			const [old, successor] = [links.get(fromKey, item), links.get(toKey, item)];
			const laterRemoval = successor && (removals.get(successor) ?? successor.after);
			const isTakenSince =
				laterRemoval &&
				!laterRemoval.isGiven &&
				laterRemoval.seq > Math.max(seq, old?.after?.seq ?? 0);
			if (old && !old.isPresent && isTakenSince && !laterRemoval.isPermanent) {
				old.heldBy = laterRemoval.rootKey;
				removals.set(old, laterRemoval);
				if (mustChange(old)) planFor(item).skip('changed_since', [item]);
			} else if (
				retiringOperation &&
				successor?.isPresent &&
				mustChange(successor) &&
				(!old || old.after?.isGiven || old.after?.isPermanent)
			) {
				successor.heldBy = retiringOperation;
				planFor(item).skip('tag_gone', [item]);
			}
		}
	}
}

/**
 * Forwards each returning link whose tag has since been merged or replaced, as that operation would
 * have.
 */
async function forwardReturningLinks(
	undo: UndoContext,
	returning: ReturningLink[],
	planFor: PlanFor
): Promise<{ intended: KeyGroups; held: KeyGroups }> {
	const { graph, causes } = await linkTargets(
		undo,
		[...new Set(returning.map(({ tagKey }) => tagKey))],
		{ revive: true }
	);
	const [intended, forwarded] = [new KeyGroups(), new KeyGroups()];
	const known = new Map<number, number[]>();
	for (const { tagKey: start, itemKey, takenAt, intendedBy } of returning) {
		const route = known.get(start) ?? graph.withSuccessors(start);
		known.set(start, route);
		const plan = planFor(itemKey);
		let givenBy = intendedBy;
		for (const tagKey of route) {
			const [{ status }, origin] = [graph.get(tagKey), causes.get(tagKey)];
			const isActiveOrRetired = status === 'active' || status === 'retired';
			if (isActiveOrRetired) intended.add(tagKey, [itemKey]);
			if (tagKey !== start) forwarded.add(tagKey, [itemKey]);
			if (tagKey !== start && givenBy)
				plan.claim({ rootKey: givenBy, tagKey, isGiven: true }, itemKey);
			if (!isActiveOrRetired && origin?.rootKey)
				plan.claim({ rootKey: origin.rootKey, tagKey, isGiven: false }, itemKey);
			if (!isActiveOrRetired && tagKey === route.at(-1)) plan.skip('tag_gone', [itemKey]);
			// A retirement from before the link was removed has already given this item its replacement.
			if (status === 'retired' && (origin?.seq ?? 0) < takenAt) break;
			givenBy = origin?.rootKey ?? givenBy;
		}
	}
	const onward = [...forwarded];
	const held = await itemsOfTags(
		undo.changes.context.db,
		onward.map(([tagKey]) => tagKey),
		onward.flatMap(([, items]) => [...items])
	);
	return { intended, held };
}

/**
 * Where links to these tags lead, and by tag the edit that retired, merged or removed it. With
 * `revive`, a tag that was removed only because nothing needed it comes back, or gives way to its namesake.
 */
async function linkTargets(
	{ changes, target }: UndoContext,
	tagKeys: number[],
	{ revive }: { revive: boolean }
): Promise<{ graph: TagGraph<TagNode>; causes: Map<number, HistoryEntry<TagState>> }> {
	const causes = new Map<number, HistoryEntry<TagState>>();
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
