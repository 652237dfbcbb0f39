import { sql } from 'kysely';
import { itemsOfTags, KeyGroups } from '$lib/server/engine/changes/links';
import type { Plan, Replacement } from '$lib/server/engine/changes/plan';
import { loadTags, type StoredTag } from '$lib/server/library/tags/stored-tags';
import { keyArray, selectKeys, type Scope } from '$lib/server/platform/database';
import type { ItemState } from '$lib/server/platform/tables';
import { otherIntents, intentsWhere, replacementsWhere } from './log/link-intents';
import { stepsCausedBy } from './log/redirects';
import { standingRestores, withoutCancelled } from './log/restores';
import { itemHistories, tagHistories, type History } from './log/row-history';
import { ALL_ITEMS, NO_TARGET } from './log/standing';

interface Merge {
	rootKey: number;
	seq: number;
}

type Intent = Merge & { isGiven: boolean; isPermanent: boolean };

/**
 * Gives a merged tag its items back. The survivor stays wherever anything but this tag accounts for it.
 * An item that has lost the survivor gets the same as claims, which take effect if that loss is undone.
 */
export async function unmergeLinks(
	scope: Scope,
	plan: Plan,
	tag: StoredTag,
	survivor: StoredTag,
	merge: Merge
): Promise<void> {
	const siblings = (
		await loadTags(scope, sql`successor_key = ${survivor.key} and status = 'merged'`)
	).map(({ key }) => key);
	const taken = (
		await intentsWhere(
			scope,
			ALL_ITEMS,
			sql`root.key = ${merge.rootKey} and seq >= least(root.stands_from, ${merge.seq}) and tag_key = any(${keyArray(siblings)})`
		)
	).filter(({ isGiven }) => !isGiven);
	const allSteps = await stepsCausedBy(scope, { keys: [merge.rootKey], isUndo: true }, ALL_ITEMS);
	const steps = allSteps.filter(({ fromKey }) => siblings.includes(fromKey));
	const moved = new KeyGroups();
	for (const { tagKey, itemKeys } of taken) moved.add(tagKey, itemKeys);
	const hadTag = new Set(moved.of(tag.key));
	for (const { fromKey, itemKeys } of steps) moved.add(fromKey, itemKeys);
	const shared = new Set(siblings.flatMap((key) => (key === tag.key ? [] : [...moved.of(key)])));
	for (const item of await givenForRetired(scope, survivor.key, merge, allSteps)) shared.add(item);
	const items = [...moved.of(tag.key)];
	const intentsByItem = await otherIntentsForSurvivor(scope, survivor.key, merge, items);
	const held = (await itemsOfTags(scope.db, [survivor.key], items)).of(survivor.key);
	const histories = await itemHistories(
		scope,
		NO_TARGET,
		items.filter((item) => !held.has(item))
	);

	const [returned, swapped] = [new Set<number>(), [] as number[]];
	for (const [item, intents] of intentsByItem) {
		const history = histories.get(item) ?? [];
		const isSkipped =
			history.at(-1)?.after.is_deleted || (!held.has(item) && survivor.state.status !== 'removed');
		const removals = intents
			.slice(intents.findLastIndex(({ isGiven, seq }) => isGiven || seq < merge.seq) + 1)
			.filter(() => isSkipped);
		const isSwapped = !shared.has(item) && !intents.at(-1 - removals.length)?.isGiven;
		if (isSkipped) {
			plan.skip('changed_since', [item]);
			const holders = holdersOf(removals, history);
			if (holders.length === 0) continue;
			for (const rootKey of holders) plan.claim({ rootKey, tagKey: tag.key, isGiven: false }, item);
			if (hadTag.has(item)) plan.claim({ tagKey: tag.key, isGiven: true }, item);
			if (isSwapped) plan.confirmAbsent(survivor.key, item);
		} else {
			plan.link('added', tag.key, [item]);
			if (isSwapped && held.has(item)) plan.link('removed', survivor.key, [item]);
		}
		returned.add(item);
		if (isSwapped && (isSkipped || held.has(item))) swapped.push(item);
	}
	plan.replace(survivor.key, tag.key, swapped);
	// An item that only arrived with the name has the tag for as long as that arrival stands.
	plan.redirectSteps = steps
		.filter(({ fromKey }) => fromKey === tag.key)
		.map(({ rootKey, via, itemKeys }) => ({
			fromKey: tag.key,
			toKey: tag.key,
			via: [rootKey, ...via.filter((key) => key !== merge.rootKey)],
			keepsFrom: true,
			itemKeys: itemKeys.filter((item) => returned.has(item) && !hadTag.has(item))
		}))
		.filter(({ itemKeys }) => itemKeys.length > 0);
}

/** The items that have the survivor in place of a tag which the same operation replaced or split. */
async function givenForRetired(
	scope: Scope,
	survivorKey: number,
	{ seq }: Merge,
	laterArrivals: Replacement[]
): Promise<number[]> {
	const retired = await selectKeys(
		scope.db,
		sql`select tag_key as key from tag_change where seq = ${seq} and after ->> 'status' = 'retired'`
	);
	if (retired.length === 0) return [];
	const isRetired = new Set(retired);
	const logged = sql`seq = ${seq} and to_key = ${survivorKey}`;
	return [...(await replacementsWhere(scope, ALL_ITEMS, logged)), ...laterArrivals]
		.filter(({ fromKey, toKey }) => isRetired.has(fromKey) && toKey === survivorKey)
		.flatMap(({ itemKeys }) => itemKeys);
}

/** The operations that keep the tag off an item: those that took the survivor, and deleted or remade the item. */
function holdersOf(removals: Intent[], history: History<ItemState>): number[] {
	const undoable = removals.filter(({ isPermanent }) => !isPermanent);
	const since = undoable[0]?.seq ?? Infinity;
	const remakes = history.filter(
		({ stands, seq, isCreation, after }) =>
			stands && seq > since && (isCreation || after.is_deleted)
	);
	return [...new Set([...undoable, ...remakes].map(({ rootKey }) => rootKey as number))];
}

/** By item, oldest first, the intents for the survivor of operations other than the merge. */
async function otherIntentsForSurvivor(
	scope: Scope,
	survivorKey: number,
	merge: Merge,
	items: number[]
): Promise<Map<number, Intent[]>> {
	// A later merge of the survivor, and its reversal, say nothing of whether an item wants it.
	const laterMerges = ((await tagHistories(scope, NO_TARGET, [survivorKey])).get(survivorKey) ?? [])
		.filter(
			({ seq, before, after }) =>
				seq > merge.seq && (before?.status === 'merged') !== (after.status === 'merged')
		)
		.flatMap(({ rootKey }) => rootKey ?? []);
	const ignored = { keys: [merge.rootKey, ...laterMerges], isUndo: true };
	const restores = await standingRestores(scope, ignored.keys);
	const intents = [
		...(await otherIntents(scope, ignored, [survivorKey], items)),
		{ rootKey: merge.rootKey, seq: merge.seq, isGiven: true, isPermanent: false, itemKeys: items }
	].sort((one, other) => one.seq - other.seq);
	const byItem = new Map(items.map((item) => [item, [] as Intent[]]));
	for (const intent of intents) for (const item of intent.itemKeys) byItem.get(item)?.push(intent);
	for (const [item, all] of byItem) {
		const left = withoutCancelled(all, restores, merge.seq).intents;
		byItem.set(
			item,
			left.filter(({ rootKey }) => rootKey !== merge.rootKey)
		);
	}
	return byItem;
}
