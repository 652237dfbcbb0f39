import { sql } from 'kysely';
import type { Facets, TagCount } from '$lib/contract/item';
import type { ItemSelection } from '$lib/contract/item-filter';
import { readGroups } from '$lib/server/insight/groups/group-set';
import { matchesSelection } from '$lib/server/library/items/filter';
import { systemOrRetiredTags } from '$lib/server/library/tags/stored-tags';
import { selectKeys, lookupArray, type Scope } from '$lib/server/platform/database';
import { PREPARED } from '$lib/server/platform/prepared';
import type { IndexedScope } from './item-index';
import type { Matches } from './matches';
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
		...(await topTags(scope, matches, counts, size)),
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

async function topTags(
	scope: IndexedScope,
	matches: Matches,
	counts: Counts,
	size: number
): Promise<Pick<Facets, 'tags' | 'groups' | 'ungrouped_tags'>> {
	const groups = await readGroups(scope, scope.seq);
	const isLeftOut = new Set(await selectKeys(scope.db, systemOrRetiredTags(scope)));
	const top = (keys: number[]): number[] => commonest(keys, counts, size);
	const ordinary = [...counts.keys()].filter((key) => !isLeftOut.has(key));
	const isUngrouped = (key: number): boolean =>
		!groups.headings.has(key) && groups.holding(key).length === 0;
	const overall = top(ordinary);
	const ungrouped = groups.all.length > 0 ? top(ordinary.filter(isUngrouped)) : overall;
	const grouped = groups.all.map(({ own }) => top(own.filter((key) => counts.has(key))));

	const rows = await scope.db
		.selectFrom('tag')
		.select(['key', 'id', 'text'])
		.where(
			sql<boolean>`key = any(${lookupArray([...new Set([overall, ungrouped, ...grouped].flat())])})`
		)
		.execute();
	const tags = new Map(rows.map(({ key, ...tag }) => [key, tag]));
	const named = (keys: number[]): TagCount[] =>
		keys.map((key) => ({ ...tags.get(key)!, count: counts.get(key)! }));
	const breaches = matches.countBreaches(groups.all);
	return {
		tags: named(overall),
		groups: groups.all.map(({ id, text, settings }, at) => {
			return { id, text, group: settings, tags: named(grouped[at]!), breaches: breaches[at]! };
		}),
		ungrouped_tags: named(ungrouped)
	};
}

function commonest(keys: number[], counts: Counts, size: number): number[] {
	const countOf = (key: number): number => counts.get(key)!;
	const found = keys.map(countOf);
	// Most are on an item or two, and need no sorting.
	const least = new Int32Array(found).sort().at(-size) ?? 0;
	return keys
		.filter((_, at) => found[at]! >= least)
		.sort((first, second) => countOf(second) - countOf(first) || first - second)
		.slice(0, size);
}

async function systemTags({ db, tenantId }: Scope, counts: Counts): Promise<TagCount[]> {
	const rows = await db
		.selectFrom('tag')
		.select(['key', 'id', 'text'])
		.where('tenant_id', '=', tenantId)
		.where(sql<boolean>`is_system and status = 'active' ${PREPARED}`)
		.orderBy('sort_key')
		.execute();
	return rows.map(({ key, ...tag }) => ({ ...tag, count: counts.get(key) ?? 0 }));
}
