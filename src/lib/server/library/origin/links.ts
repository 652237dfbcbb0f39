import { sql, type RawBuilder } from 'kysely';
import { lessRedirected } from '$lib/server/engine/changes/redirects';
import { keyArray, selectJson, opaqueKeyArray, type Scope } from '$lib/server/platform/database';
import { CHANGE_COLUMNS, Timeline, type Change } from './timeline';

/** Comparing arrays takes the product of their lengths, so an index helps only a few keys. */
const FEW_ITEMS = 20;

/** The rows of `rule_link` that stand. It ends in a `where`, for more conditions. */
export function standingRuleLinks(timeline: Timeline): RawBuilder<unknown> {
	return sql`rule_link join change_set using (seq)
		join operation as root on root.key = change_set.root_key where ${timeline.changeStands}`;
}

/** A change that stands, and that wanted a tag on an item or off it. */
export interface LinkOrigin {
	seq: number;
	origin: Change['origin'];
	tag: number;
	isGiven: boolean;
	/** False if it found the link as it wanted it. */
	isChange: boolean;
}

type Row = Change & Omit<LinkOrigin, 'seq' | 'origin'> & { items: number[] };

/**
 * Why links are as they are: by item, the changes to its links that still stand, oldest first. An
 * undo is not among them, since it only leaves the earlier changes to speak. Nor is the removal of
 * an item's tags by its deletion, which says nothing about any one tag.
 *
 * `isChosen` may look at the change set, its operation as `root`, and the `effect`.
 */
export async function linkOrigins(
	scope: Scope,
	itemKeys: number[],
	tagKeys?: number[],
	isChosen: RawBuilder<unknown> = sql`true`
): Promise<Map<number, LinkOrigin[]>> {
	const origins = new Map(itemKeys.map((key) => [key, [] as LinkOrigin[]]));
	if (itemKeys.length === 0) return origins;
	const logged = await loggedChanges(scope, itemKeys, tagKeys, isChosen);
	if (logged.length === 0) return origins;
	const [timeline, deletions] = [await Timeline.of(scope), await deletionsOf(scope, itemKeys)];
	const rows = logged.filter((row) => timeline.stands(row));
	// A link that an undo passed along several merges was given by one, and then taken by the next.
	rows.sort((first, second) => first.seq - second.seq || +second.isGiven - +first.isGiven);
	for (const { seq, origin, tag, isGiven, isChange, items } of rows) {
		const change = { seq, origin, tag, isGiven, isChange };
		for (const key of items)
			if (isGiven || !deletions.get(key)?.includes(seq)) origins.get(key)?.push(change);
	}
	return origins;
}

function loggedChanges(
	{ db, tenantId }: Scope,
	itemKeys: number[],
	tagKeys: number[] | undefined,
	isChosen: RawBuilder<unknown>
): Promise<Row[]> {
	const first = itemKeys.reduce((one, other) => Math.min(one, other));
	const last = itemKeys.reduce((one, other) => Math.max(one, other));
	const items = sql`array(select item from unnest(item_keys) as item where item between ${first} and ${last})`;
	const isWanted = sql`change_set.tenant_id = ${tenantId} and ${isChosen}
		${itemKeys.length <= FEW_ITEMS ? sql`and item_keys && ${keyArray(itemKeys)}` : sql``}
		${tagKeys ? sql`and tag_key = any(${opaqueKeyArray(tagKeys)})` : sql``}`;
	return selectJson(
		db,
		sql`select ${CHANGE_COLUMNS}, tag_key as tag, effect <> 'removed' as "isGiven",
				effect <> 'confirmed' as "isChange", ${lessRedirected(items)} as items
			from link_change join change_set using (seq) join operation as root on root.key = change_set.root_key
			where ${isWanted} and first_item <= ${last} and last_item >= ${first}
				and effect in ('added', 'confirmed', 'removed')
			union all
			select ${CHANGE_COLUMNS}, tag_key, is_given, false, ${items}
			from link_claim join change_set using (seq) join operation as root on root.key = link_claim.root_key,
				lateral (select case when is_given then 'confirmed' else 'removed' end) as claim (effect)
			where ${isWanted}
				and (delayed_key is null or seq >= (select stands_from from operation where key = delayed_key))`
	);
}

async function deletionsOf({ db }: Scope, itemKeys: number[]): Promise<Map<number, number[]>> {
	const rows = await selectJson<{ key: number; seqs: number[] }>(
		db,
		sql`select item_key as key, json_agg(seq order by seq) as seqs from item_change
			where item_key = any(${opaqueKeyArray(itemKeys)}) and after ->> 'is_deleted' = 'true' group by item_key`
	);
	return new Map(rows.map(({ key, seqs }) => [key, seqs]));
}

/** By deleted item, the tags that it had until its deletion. */
export async function tagsAtDeletion(
	scope: Scope,
	itemKeys: number[]
): Promise<Map<number, number[]>> {
	if (itemKeys.length === 0) return new Map();
	const deletions = [...(await deletionsOf(scope, itemKeys))];
	const seqs = deletions.map(([, seqs]) => seqs.at(-1) as number);
	const rows = await selectJson<{ key: number; tags: number[] }>(
		scope.db,
		sql`select key, json_agg(tag_key) as tags from link_change, unnest(item_keys) as key
			where seq = any(${opaqueKeyArray([...new Set(seqs)])}) and effect = 'removed'
				and (key, seq) in (select * from unnest(${opaqueKeyArray(deletions.map(([key]) => key))}, ${opaqueKeyArray(seqs)}))
			group by key`
	);
	return new Map(rows.map(({ key, tags }) => [key, tags]));
}
