import { sql } from 'kysely';
import { keyArray, selectJson, type Scope } from '$lib/server/platform/database';
import { systemOrRetiredTags, type BulkTag } from './stored-tags';

/**
 * The keys of those tags that must stay, so that retiring the rest leaves no item untagged. An item
 * that has several of them, and nothing else, keeps one that stays anyway, or else its most used.
 */
export async function onlyTagsAmong(scope: Scope, tags: BulkTag[]): Promise<Set<number>> {
	const keys = keyArray(tags.map(({ key }) => key));
	const items = await selectJson<{ held: number[] }>(
		scope.db,
		sql`select distinct array_agg(tag_key order by tag_key) as held from item__tag
			where item_key in (select item_key from item__tag where tag_key = any(${keys}))
				and tag_key not in (${systemOrRetiredTags(scope)})
			group by item_key having bool_and(tag_key in (select unnest(${keys})))
			order by held`
	);
	const uses = new Map(tags.map(({ key, usageCount }) => [key, usageCount]));
	const moreUsed = (one: number, other: number): number =>
		(uses.get(other) as number) > (uses.get(one) as number) ? other : one;
	const spared = new Set<number>();
	// Items with the least choice go first, since what they keep may do for the others.
	for (const { held } of items.sort((one, other) => one.held.length - other.held.length))
		if (!held.some((key) => spared.has(key))) spared.add(held.reduce(moreUsed));
	return spared;
}
