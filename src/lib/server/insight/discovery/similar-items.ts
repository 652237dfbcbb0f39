import { sql } from 'kysely';
import type { SimilarItem } from '$lib/contract/discovery';
import { matchesFilter } from '$lib/server/library/items/filter';
import { getItem } from '$lib/server/library/items/present';
import { IS_ORDINARY } from '$lib/server/library/tags/stored-tags';
import { keyArray, selectKeys, type Scope } from '$lib/server/platform/database';

const SHOWN = 5;
/** Shared among the item's tags; a tag with more items than its share gives its newest. */
const MOST_LINKS = 60_000;
/** Only the items that share the most tags are scored. */
const MOST_CANDIDATES = 1000;

export async function similarItems(scope: Scope, itemId: string): Promise<SimilarItem[]> {
	const { id } = await getItem(scope, itemId);
	const ownKey = sql`(select key from item where id = ${id})`;
	const tagKeys = await selectKeys(
		scope.db,
		sql`select key from item__tag join tag on key = tag_key where item_key = ${ownKey} and ${IS_ORDINARY}`
	);
	if (tagKeys.length === 0) return [];

	const isShared = sql`tag_key = any(${keyArray(tagKeys)})`;
	const { rows } = await sql<SimilarItem>`
		with candidate as (
			select item_key as key from unnest(${keyArray(tagKeys)}) as own_key,
				lateral (select item_key from item__tag where tag_key = own_key
					order by item_key desc limit ${Math.ceil(MOST_LINKS / tagKeys.length)}) as links
			where item_key <> ${ownKey}
			group by item_key order by count(*) desc, item_key desc limit ${MOST_CANDIDATES}
		)
		select id, title, ref, shared_tags, similarity
		from candidate join item using (key), lateral (
			select json_agg(text order by sort_key) filter (where ${isShared}) as shared_tags,
				(count(*) filter (where ${isShared}))::float
					/ (${tagKeys.length} + count(*) filter (where not ${isShared})) as similarity
			from item__tag join tag on tag.key = tag_key where item_key = item.key and ${IS_ORDINARY}
		) as score
		where ${await matchesFilter(scope, {})} and similarity > 0
		order by similarity desc, key desc limit ${SHOWN}`.execute(scope.db);
	return rows;
}
