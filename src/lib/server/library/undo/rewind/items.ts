import { sql } from 'kysely';
import { withAllFields } from '$lib/contract/item';
import { KeyGroups, linksAmong } from '$lib/server/engine/changes/links';
import type { Plan } from '$lib/server/engine/changes/plan';
import type { Edit, Stored } from '$lib/server/engine/changes/states';
import type { PlanContext } from '$lib/server/engine/operations/kind';
import { deletedAmong, itemsByKey } from '$lib/server/library/items/stored-items';
import { selectJson, type Scope } from '$lib/server/platform/database';
import type { ItemState } from '$lib/server/platform/tables';
import { replacementsWhere, intentsWhere } from '../log/link-intents';
import { itemKeysWhere } from '../log/row-history';
import { overlapsItemRange, type Range } from '../log/standing';
import { untaggedAmong } from '../planning/untagged-items';
import type { PendingChanges } from '../planning/pending-changes';
import { editedPermanently, isWithin, type Period } from './period';

interface NetLinks {
	tagKey: number;
	wasThere: boolean;
	itemKeys: number[];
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
	const itemOf = (key: number): Stored<ItemState> => current.get(key) as Stored<ItemState>;
	const editedSince = await touchedSince(context, period, range);
	const links = await netLinks(context, period, range);
	const concerned = new Set([...current.keys(), ...links.flatMap(({ itemKeys }) => itemKeys)]);
	plan.skip(
		'changed_since',
		[...editedSince].filter((key) => concerned.has(key))
	);
	const open = edits.filter(({ key }) => !editedSince.has(key));
	for (const { key, before } of open)
		if (before && !before.is_deleted) plan.editItem(itemOf(key), withAllFields(before));
	const openLinks = links.map((each) => ({
		...each,
		itemKeys: each.itemKeys.filter((key) => !editedSince.has(key))
	}));
	await rewindLinks(changes, plan, openLinks, period, range);

	const newer = open.filter(({ before }) => !before || before.is_deleted).map(({ key }) => key);
	const untagged = await untaggedAmong(context, newer, [plan]);
	for (const key of newer) {
		if (untagged.has(key)) plan.editItem(itemOf(key), { is_deleted: true });
		else plan.skip('changed_since', [key]);
	}
	yield* changes.buffer(plan);
}

/** The items that someone edited while a long restore ran. They are skipped, or that edit would be lost. */
async function touchedSince(
	context: PlanContext,
	{ until }: Period,
	range: Range
): Promise<Set<number>> {
	const isLater = sql`(root.tenant_id = ${context.tenantId} and seq > ${until} and root.key <> ${context.operation?.key ?? 0})`;
	const intents = await intentsWhere(context, range, isLater);
	return new Set([
		...intents.flatMap(({ itemKeys }) => itemKeys),
		...(await itemKeysWhere(context, range, isLater))
	]);
}

async function rewindLinks(
	changes: PendingChanges,
	plan: Plan,
	links: NetLinks[],
	period: Period,
	range: Range
): Promise<void> {
	const { context } = changes;
	const tagKeys = links.map(({ tagKey }) => tagKey);
	await changes.loadInactive(tagKeys);
	const isGone = (key: number): boolean => ['merged', 'removed'].includes(changes.statusOf(key));
	const retired = tagKeys.filter((key) => changes.statusOf(key) === 'retired');
	const hidden = new Set(
		await editedPermanently(
			context,
			period,
			retired,
			sql`before ->> 'status' <> after ->> 'status'`
		)
	);
	const lost = links.filter(
		({ tagKey, wasThere }) => wasThere && (isGone(tagKey) || hidden.has(tagKey))
	);
	const missingTag = new Set(lost.flatMap(({ itemKeys }) => itemKeys));
	plan.skip('tag_gone', missingTag);
	// An item whose tag cannot come back keeps what took its place, or what it took the place of.
	const standIns = missingTag.size > 0 ? await replacedItems(context, range) : new KeyGroups();
	const items = [...new Set(links.flatMap(({ itemKeys }) => itemKeys))];
	const held = await linksAmong(context.db, tagKeys, items);
	const deleted = new Set(await deletedAmong(context, items));
	for (const { key, after } of plan.items) if (!after.is_deleted) deleted.delete(key);
	for (const { tagKey, wasThere, itemKeys } of links) {
		const isKept = (key: number): boolean =>
			missingTag.has(key) && standIns.of(tagKey).has(key) && !isGone(tagKey);
		const mayChange = (key: number): boolean =>
			wasThere ? !isGone(tagKey) && !deleted.has(key) : !isKept(key);
		const changing = itemKeys.filter((key) => held.has(tagKey, key) !== wasThere && mayChange(key));
		plan.link(wasThere ? 'added' : 'removed', tagKey, changing);
	}
}

/** The links that the period changed overall. Additions and removals alternate, so their sum tells. */
function netLinks(scope: Scope, period: Period, range: Range): Promise<NetLinks[]> {
	return selectJson(
		scope.db,
		sql`select tag_key as "tagKey", net < 0 as "wasThere", array_agg(item) as "itemKeys" from (
				select tag_key, item, sum(case effect when 'added' then 1 else -1 end) as net
				from change_set join link_change using (seq), unnest(item_keys) as item
				where ${isWithin(scope, period)} and ${overlapsItemRange(range)} and effect in ('added', 'removed')
					and item between ${range[0]} and ${range[1]}
				group by tag_key, item
			) as link where net <> 0 group by 1, 2`
	);
}

function netEdits(
	scope: Scope,
	period: Period,
	range: Range
): Promise<Omit<Edit<ItemState>, 'after'>[]> {
	return selectJson(
		scope.db,
		sql`select item_key as key, (array_agg(before order by seq))[1] as before
			from change_set join item_change using (seq)
			where ${isWithin(scope, period)} and ${overlapsItemRange(range)} and item_key between ${range[0]} and ${range[1]}
			group by item_key`
	);
}

/** By tag, the items on which it ever replaced another, or was replaced. */
async function replacedItems(scope: Scope, range: Range): Promise<KeyGroups> {
	const items = new KeyGroups();
	const isOurs = sql`change_set.tenant_id = ${scope.tenantId} and ${overlapsItemRange(range)}`;
	for (const { fromKey, toKey, itemKeys } of await replacementsWhere(scope, range, isOurs))
		for (const key of [fromKey, toKey]) items.add(key, itemKeys);
	return items;
}
