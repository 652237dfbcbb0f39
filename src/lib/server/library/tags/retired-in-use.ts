import { sql } from 'kysely';
import { retirementsOf } from '$lib/server/library/origin/retirements';
import { keyArray, selectJson, selectKeys, type Scope } from '$lib/server/platform/database';
import { groupBy } from '$lib/server/platform/group-by';
import { successorGraph } from './stored-graph';
import { tagsByKey, type StoredTag } from './stored-tags';

/** A retired tag that sources have put on items since. They keep it until someone decides. */
export interface RetiredInUse {
	tag: StoredTag;
	/** All of those items, the newest first. Each has the tag's hidden link. */
	itemKeys: number[];
	sourceKeys: number[];
}

interface Use {
	key: number;
	/** The tag that the source's link is for, which may be one that was merged into this one. */
	named: number;
	source: number;
	items: number[];
}

const IS_GIFT = sql`effect in ('added', 'confirmed')`;

/** The most used first. It reads only the items that got a tag after its retirement. */
export async function retiredInUse(scope: Scope): Promise<RetiredInUse[]> {
	const candidates = await selectKeys(
		scope.db,
		sql`select key from tag
			where tenant_id = ${scope.tenantId} and status = 'retired' and successor_key is null and usage_count > 0
				and exists (select from link_change where tag_key = tag.key and ${IS_GIFT} and seq > (
					select min(seq) from tag_change where tag_key = tag.key and after ->> 'status' = 'retired'))`
	);
	const uses = await usesSinceRetirement(scope, candidates);
	if (uses.length === 0) return [];
	const tags = await tagsByKey(scope, [...new Set(uses.flatMap(({ key, named }) => [key, named]))]);
	const graph = await successorGraph(scope, tags.values());
	const leadsOnlyThere = ({ key, named }: Use): boolean =>
		graph.withSuccessors(named).includes(key) &&
		graph.get(key).next.length + graph.pathsToActive(named).length === 0;
	return [...groupBy(uses.filter(leadsOnlyThere), ({ key }) => key)]
		.map(([key, own]) => ({
			tag: tags.get(key) as StoredTag,
			itemKeys: [...new Set(own.flatMap(({ items }) => items))].sort((a, b) => b - a),
			sourceKeys: [...new Set(own.map(({ source }) => source))]
		}))
		.sort((a, b) => b.itemKeys.length - a.itemKeys.length || a.tag.key - b.tag.key);
}

/** The log says which items to look at, and the snapshot whether their source still has the link. */
async function usesSinceRetirement(scope: Scope, tagKeys: number[]): Promise<Use[]> {
	const asking = [...(await retirementsOf(scope, tagKeys))].filter(([, { always }]) => !always);
	if (asking.length === 0) return [];
	const [keys, seqs] = [asking.map(([key]) => key), asking.map(([, { seq }]) => seq)];
	return selectJson(
		scope.db,
		sql`select retired.key, named.key as named, source_key as source, json_agg(item_key) as items
			from unnest(${keyArray(keys)}, ${keyArray(seqs)}) as retired (key, since)
			cross join lateral (select distinct unnest(item_keys) as item_key from link_change
				where tag_key = retired.key and seq > since and ${IS_GIFT}) as given
			join item__tag using (item_key) join source_item using (item_key)
			cross join json_to_recordset(links) as link (tag int, state text, "isPushed" boolean, seq bigint)
			join tag as named on named.key = link.tag and named.status <> 'active'
			where item__tag.tag_key = retired.key and source_key <> 0 and not is_detached
				and link.state is null and link."isPushed" is not true and link.seq >= since
			group by 1, 2, 3`
	);
}
