import { sql } from 'kysely';
import type { Facets, TagCount } from '$lib/contract/item';
import type { ItemSelection } from '$lib/contract/item-filter';
import { matchesSelection } from '$lib/server/library/items/filter';
import { systemOrRetiredTags } from '$lib/server/library/tags/stored-tags';
import { selectKeys, lookupArray, type Scope } from '$lib/server/platform/database';
import type { IndexedScope } from './item-index';
import { search } from './search';

const MOST_TYPES = 100;

type Counts = ReadonlyMap<number, number>;

export async function countFacets(
	scope: IndexedScope,
	selection: ItemSelection,
	size: number
): Promise<Facets> {
	const matches = await search(scope, selection);
	const counts = matches.countTags();
	const facets: Facets = {
		total: matches.size,
		types: topTypes(matches.countTypes()),
		tags: await topTags(scope, counts, size),
		system_tags: await systemTags(scope, counts)
	};
	const { item_ids = [] } = selection;
	const missing_ids = facets.total < item_ids.length ? await missingAmong(scope, item_ids) : [];
	return missing_ids.length > 0 ? { ...facets, missing_ids } : facets;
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

function topTypes(counts: Map<string, number>): Facets['types'] {
	return [...counts]
		.map(([type, count]) => ({ type, count }))
		.sort((first, second) => second.count - first.count || (first.type < second.type ? -1 : 1))
		.slice(0, MOST_TYPES);
}

async function topTags(scope: Scope, counts: Counts, size: number): Promise<TagCount[]> {
	const isLeftOut = new Set(await selectKeys(scope.db, systemOrRetiredTags(scope)));
	const ordinary = [...counts].filter(([key]) => !isLeftOut.has(key));
	// Most are on an item or two, and need no sorting.
	const ascending = Int32Array.from(ordinary.map(([, count]) => count)).sort();
	const least = ascending.at(-size) ?? 0;
	const top = ordinary
		.filter(([, count]) => count >= least)
		.sort(([firstKey, first], [secondKey, second]) => second - first || firstKey - secondKey)
		.slice(0, size);
	const rows = await scope.db
		.selectFrom('tag')
		.select(['key', 'id', 'text'])
		.where(sql<boolean>`key = any(${lookupArray(top.map(([key]) => key))})`)
		.execute();
	const tags = new Map(rows.map(({ key, ...tag }) => [key, tag]));
	return top.map(([key, count]) => ({ ...tags.get(key)!, count }));
}

async function systemTags({ db, tenantId }: Scope, counts: Counts): Promise<TagCount[]> {
	const rows = await db
		.selectFrom('tag')
		.select(['key', 'id', 'text'])
		.where('tenant_id', '=', tenantId)
		.where(sql<boolean>`is_system and status = 'active'`)
		.orderBy('sort_key')
		.execute();
	return rows.map(({ key, ...tag }) => ({ ...tag, count: counts.get(key) ?? 0 }));
}
