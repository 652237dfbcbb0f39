import { sql } from 'kysely';
import { itemsOfTags, KeyGroups } from '$lib/server/engine/changes/links';
import { sameState, type Plan } from '$lib/server/engine/changes/plan';
import { deletedAmong, itemsByKey } from '$lib/server/library/items/stored-items';
import { selectJson, type Scope } from '$lib/server/platform/database';
import type { ItemState } from '$lib/server/platform/tables';
import { replacementsWhere } from '../log/link-wishes';
import { speaksOf, type Range } from '../log/standing';
import { bareAmong } from '../planning/items-left';
import type { PendingChanges } from '../planning/pending-changes';
import { isWithin, type Period } from './period';

interface NetLinks {
	tagKey: number;
	wasThere: boolean;
	itemKeys: number[];
}

interface NetEdit {
	key: number;
	before: ItemState | null;
	after: ItemState;
}

/** Plans a range of items as they were when the period began. */
export async function* rewindItems(
	changes: PendingChanges,
	period: Period,
	range: Range
): AsyncGenerator<Plan> {
	const { context } = changes;
	const plan = changes.newPlan();
	const edits = await netEdits(context, period, range);
	const current = await itemsByKey(
		context,
		edits.map(({ key }) => key)
	);
	const stateOf = (key: number): ItemState => current.get(key)?.state as ItemState;
	// Someone may edit an item while a long rewind runs.
	const overtaken = new Set(
		edits.filter(({ key, after }) => !sameState(stateOf(key), after)).map(({ key }) => key)
	);
	const links = await netLinks(context, period, range);
	const unedited = links.flatMap(({ itemKeys }) => itemKeys).filter((key) => !current.has(key));
	for (const key of await deletedAmong(context, unedited)) overtaken.add(key);
	plan.skip('changed_since', overtaken);
	await rewindLinks(changes, plan, links, overtaken, () => replacedItems(context, period, range));

	const open = edits.filter(({ key }) => !overtaken.has(key));
	const newer = open.filter(({ before }) => !before || before.is_deleted).map(({ key }) => key);
	const bare = await bareAmong(context, newer, [plan]);
	for (const { key, before } of open) {
		const item = { key, state: stateOf(key) };
		if (before && !before.is_deleted) plan.editItem(item, before);
		else if (bare.has(key)) plan.editItem(item, { is_deleted: true });
		else plan.skip('changed_since', [key]);
	}
	yield* changes.offer(plan);
}

async function rewindLinks(
	changes: PendingChanges,
	plan: Plan,
	links: NetLinks[],
	overtaken: Set<number>,
	findReplaced: () => Promise<KeyGroups>
): Promise<void> {
	const tagKeys = links.map(({ tagKey }) => tagKey);
	await changes.loadInactive(tagKeys);
	const isGone = (key: number): boolean => ['merged', 'removed'].includes(changes.statusOf(key));
	const deprived = new Set(
		links.flatMap(({ tagKey, wasThere, itemKeys }) => (wasThere && isGone(tagKey) ? itemKeys : []))
	);
	plan.skip('tag_gone', deprived);
	// An item whose old tag cannot come back keeps what took its place.
	const standIns = deprived.size > 0 ? await findReplaced() : new KeyGroups();
	const held = await itemsOfTags(changes.context.db, tagKeys, [
		...new Set(links.flatMap(({ itemKeys }) => itemKeys))
	]);
	for (const { tagKey, wasThere, itemKeys } of links) {
		const differing = itemKeys.filter((key) => held.of(tagKey).has(key) !== wasThere);
		const isKept = (key: number): boolean =>
			deprived.has(key) && standIns.of(tagKey).has(key) && !isGone(tagKey);
		if (!wasThere)
			plan.link(
				'removed',
				tagKey,
				differing.filter((key) => !isKept(key))
			);
		else if (!isGone(tagKey))
			plan.link(
				'added',
				tagKey,
				differing.filter((key) => !overtaken.has(key))
			);
	}
}

/** A link is added and removed by turns, so the sum says whether it ended as it began. */
function netLinks(scope: Scope, period: Period, range: Range): Promise<NetLinks[]> {
	return selectJson(
		scope.db,
		sql`select tag_key as "tagKey", net < 0 as "wasThere", array_agg(item) as "itemKeys" from (
				select tag_key, item, sum(case effect when 'added' then 1 else -1 end) as net
				from change_set join link_change using (seq), unnest(item_keys) as item
				where ${isWithin(scope, period)} and ${speaksOf(range)} and effect in ('added', 'removed')
					and item between ${range[0]} and ${range[1]}
				group by tag_key, item
			) as link where net <> 0 group by 1, 2`
	);
}

function netEdits(scope: Scope, period: Period, range: Range): Promise<NetEdit[]> {
	return selectJson(
		scope.db,
		sql`select item_key as key, (array_agg(before order by seq))[1] as before, (array_agg(after order by seq desc))[1] as after
			from change_set join item_change using (seq)
			where ${isWithin(scope, period)} and ${speaksOf(range)} and item_key between ${range[0]} and ${range[1]}
			group by item_key`
	);
}

/** By tag, the items that were given it in place of another. */
async function replacedItems(scope: Scope, period: Period, range: Range): Promise<KeyGroups> {
	const items = new KeyGroups();
	for (const { toKey, itemKeys } of await replacementsWhere(scope, range, isWithin(scope, period)))
		items.add(toKey, itemKeys);
	return items;
}
