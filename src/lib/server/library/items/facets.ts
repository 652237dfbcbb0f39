import { sql, type RawBuilder } from 'kysely';
import type { Facets, TagCount } from '$lib/contract/item';
import type { ItemSelection } from '$lib/contract/item-filter';
import { inSnapshot, type Scope } from '$lib/server/platform/database';
import { matchesSelection, type ItemCondition } from './filter';

const MOST_TYPES = 100;

export function countFacets(scope: Scope, selection: ItemSelection, size: number): Promise<Facets> {
	return inSnapshot(scope, async (snapshot) => {
		const matches = await matchesSelection(snapshot, selection);
		// One statement, because finding the items costs more than counting their tags.
		const { rows } = await sql<Facets>`
			with matched as materialized (
				select type, count(*), array_agg(key) as keys from item where ${matches} group by type
			), size as (
				select coalesce(sum(count), 0)::int as total,
					coalesce(sum(count) * 2 > (select max(key) from item), false) as is_most
				from matched
			), counts as materialized (
				select * from (${linksOf(sql`select unnest(keys) from matched`)}) as among
				where not (select is_most from size)
				union all
				select * from (${countsByExclusion(scope, matches)}) as by_exclusion
				where (select is_most from size)
			)
			select total,
				${listOf(sql`select type, count from matched order by count desc, type limit ${MOST_TYPES}`)} as types,
				${listOf(topTags(size))} as tags,
				${listOf(systemTags(scope))} as system_tags
			from size`.execute(snapshot.db);
		const facets = rows[0]!;
		const { item_ids = [] } = selection;
		const missing_ids =
			facets.total < item_ids.length ? await missingAmong(snapshot, item_ids) : [];
		return missing_ids.length > 0 ? { ...facets, missing_ids } : facets;
	});
}

async function missingAmong(scope: Scope, item_ids: string[]): Promise<string[]> {
	const found = await scope.db
		.selectFrom('item')
		.select('id')
		.where(await matchesSelection(scope, { item_ids }))
		.execute();
	const ids = new Set(found.map(({ id }) => id));
	return item_ids.filter((id) => !ids.has(id.toLowerCase()));
}

function listOf(query: RawBuilder<unknown>): RawBuilder<unknown[]> {
	return sql`to_json(array(select to_json(entry) from (${query}) as entry))`;
}

function linksOf(itemKeys: RawBuilder<unknown>): RawBuilder<unknown> {
	return sql`select tag_key, count(*) from item__tag where item_key = any(array(${itemKeys})) group by tag_key`;
}

/** When most items match, it is quicker to take the others off the stored usage counts. */
function countsByExclusion({ tenantId }: Scope, matches: ItemCondition): RawBuilder<unknown> {
	return sql`
		select key as tag_key, usage_count - coalesce(others.count, 0) as count
		from tag left join (
			${linksOf(sql`select key from item where tenant_id = ${tenantId} and not is_deleted and not ${matches}`)}
		) as others on others.tag_key = key
		where tenant_id = ${tenantId} and usage_count > coalesce(others.count, 0)`;
}

function topTags(size: number): RawBuilder<TagCount> {
	return sql`
		select id, text, count from (select * from counts order by count desc, tag_key) as ranked
		join lateral (select * from tag where key = tag_key limit 1) as tag on status = 'active' and not is_system
		order by count desc, tag_key limit ${size}`;
}

function systemTags({ tenantId }: Scope): RawBuilder<TagCount> {
	return sql`
		select id, text, coalesce(count, 0) as count from tag left join counts on key = tag_key
		where tenant_id = ${tenantId} and is_system and status = 'active' order by sort_key`;
}
