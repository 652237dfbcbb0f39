import { sql, type RawBuilder } from 'kysely';
import type { Facets, TagCount } from '$lib/contract/item';
import type { ItemSelection } from '$lib/contract/item-filter';
import { inSnapshot, type Scope } from '$lib/server/platform/database';
import { matchesSelection, type ItemCondition } from './filter';

const MOST_TYPES = 100;

export function countFacets(scope: Scope, selection: ItemSelection, size: number): Promise<Facets> {
	return inSnapshot(scope, async (snapshot) => {
		const matches = await matchesSelection(snapshot, selection);
		const { rows: types } = await sql<{
			type: string;
			count: number;
			total: number;
			most: boolean;
		}>`
			select type, count(*), sum(count(*)) over ()::bigint as total,
				sum(count(*)) over () * 2 > (select max(key) from item) as most
			from item where ${matches} group by type order by count(*) desc, type limit ${MOST_TYPES}
		`.execute(snapshot.db);
		const counts = types[0]?.most ? countsByExclusion(scope, matches) : countsAmong(matches);
		return {
			total: types[0]?.total ?? 0,
			types: types.map(({ type, count }) => ({ type, count })),
			...(await topTags(snapshot, counts, size))
		};
	});
}

function countsAmong(matches: ItemCondition): RawBuilder<unknown> {
	return sql`select tag_key, count(*) from item__tag join item on item.key = item_key
		where ${matches} group by tag_key`;
}

/** When most items match, it is quicker to take the others off the stored usage counts. */
function countsByExclusion({ tenantId }: Scope, matches: ItemCondition): RawBuilder<unknown> {
	return sql`
		select key as tag_key, usage_count - coalesce(others.count, 0) as count
		from tag left join (
			select tag_key, count(*) from item__tag
			where item_key = any(array(select key from item where tenant_id = ${tenantId} and not ${matches}))
			group by tag_key
		) as others on others.tag_key = key
		where tenant_id = ${tenantId} and usage_count > coalesce(others.count, 0)`;
}

async function topTags(
	{ db, tenantId }: Scope,
	counts: RawBuilder<unknown>,
	size: number
): Promise<Pick<Facets, 'tags' | 'system_tags'>> {
	const { rows } = await sql<TagCount & { is_system: boolean }>`
		with counts as materialized (${counts})
		(select id, text, is_system, count
			from (select * from counts order by count desc, tag_key) as ranked
			join lateral (select * from tag where key = tag_key limit 1) as tag
				on status = 'active' and not is_system
			order by count desc, tag_key limit ${size})
		union all
		(select id, text, is_system, coalesce(count, 0) from tag left join counts on key = tag_key
			where tenant_id = ${tenantId} and is_system and status = 'active' order by search_text)
	`.execute(db);
	const where = (system: boolean): TagCount[] =>
		rows
			.filter(({ is_system }) => is_system === system)
			.map(({ id, text, count }) => ({ id, text, count }));
	return { tags: where(false), system_tags: where(true) };
}
