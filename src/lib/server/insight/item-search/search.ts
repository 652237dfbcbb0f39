import { sql } from 'kysely';
import type { ItemSelection } from '$lib/contract/item-filter';
import {
	criteriaOf,
	isLive,
	type Criteria,
	type ItemCondition
} from '$lib/server/library/items/filter';
import { systemOrRetiredTags } from '$lib/server/library/tags/stored-tags';
import { selectKeys, opaqueKeyArray } from '$lib/server/platform/database';
import type { IndexedScope } from './item-index';
import type { ItemTable } from './item-table';
import { Matches } from './matches';

/** Looking an item up costs the database about as much as passing over this many. */
const COST_OF_A_LOOK_UP = 3;

/** A page asks for its items and their facets at once, so the two share one search. */
const underWay = new WeakMap<ItemTable, Map<string, Promise<Matches>>>();

/** The same items as `matchesSelection`. Only text, ids and sources are left to the database. */
export function search(scope: IndexedScope, selection: ItemSelection): Promise<Matches> {
	// An item can join or leave a source without an entry in the change log.
	if (selection.filter?.source_id) return find(scope, selection);
	const searches = underWay.get(scope.table) ?? new Map<string, Promise<Matches>>();
	underWay.set(scope.table, searches);
	// The table outlives a change to tags alone, which can change what a filter means.
	const name = JSON.stringify([scope.seq, selection]);
	const shared = searches.get(name);
	if (shared) return shared.catch(() => find(scope, selection));
	const matches = find(scope, selection).finally(() => searches.delete(name));
	searches.set(name, matches);
	return matches;
}

async function find(scope: IndexedScope, selection: ItemSelection): Promise<Matches> {
	const criteria = await criteriaOf(scope, selection);
	const matches = await inMemory(scope, criteria);
	if (criteria.others.length === 0 || matches.size === 0) return matches;
	// A ref finds its own items sooner.
	const narrowed = selection.filter?.ref ? undefined : isAmongFew(scope, matches);
	const condition = sql.join([narrowed ?? isLive(scope), ...criteria.others], sql` and `);
	return matches.among(await selectKeys(scope.db, sql`select key from item where ${condition}`));
}

async function inMemory(scope: IndexedScope, criteria: Criteria): Promise<Matches> {
	const { required, excluded, isUntagged, type, breaks } = criteria;
	let matches = Matches.allOf(scope.table);
	for (const tagKeys of required) matches = matches.withAnyOf(tagKeys);
	if (isUntagged)
		matches = matches.withNoneBut(await selectKeys(scope.db, systemOrRetiredTags(scope)));
	if (breaks) matches = matches.breaking(breaks);
	if (type) matches = matches.ofType(type);
	return excluded.length > 0 ? matches.withNoneOf(excluded) : matches;
}

/** Names the items for the database, unless it would be quicker for it to read them all. */
export function isAmongFew({ table }: IndexedScope, matches: Matches): ItemCondition | undefined {
	if (matches.size * COST_OF_A_LOOK_UP > table.size) return undefined;
	return sql<boolean>`item.key = any(${opaqueKeyArray(matches.keys())})`;
}
