import { sql, type RawBuilder } from 'kysely';
import type { TagCount } from '$lib/contract/item';
import type { TagRef } from '$lib/contract/tag';
import { readGroups } from '$lib/server/insight/groups/group-set';
import { resolveNames } from '$lib/server/library/tags/resolve';
import { IS_ORDINARY, requireTag } from '$lib/server/library/tags/stored-tags';
import { keyArray, type Scope } from '$lib/server/platform/database';

/** How many items are looked at, so that the most used tag costs no more than any other. */
const SAMPLE = 2000;
const RELATED = 8;
const COMPANIONS = 5;
/** A suggestion that fits fewer of the like items than this is noise. */
const LEAST_CHANCE = 0.1;
/** Two tags that have met only once may have met by accident. */
const LEAST_PAIRINGS = 2;

/** Selects how often each other `tag_key` is `together` with a `given_key`, on its newest items. */
function pairings(keys: number[], itemsEach: number): RawBuilder<unknown> {
	return sql`(
		select given_key, tag_key, count(*) as together
		from unnest(${keyArray(keys)}) as given_key,
			lateral (select tag_key from item__tag where item_key = any(array(
				select item_key from item__tag where tag_key = given_key
				order by item_key desc limit ${itemsEach}))) as others
		where tag_key <> all(${keyArray(keys)}) group by 1, 2
	) as pairings`;
}

/** The tags whose items overlap most with this one's (Jaccard), with the exact number in common. */
export async function relatedTags(scope: Scope, tagId: string): Promise<TagCount[]> {
	const { key, usageCount } = await requireTag(scope, tagId);
	const overlap = (both: RawBuilder<unknown>): RawBuilder<number> =>
		sql`${both}::float / greatest(${usageCount} + usage_count - ${both}, 1)`;
	const estimate = sql`least(together * ${Math.max(1, usageCount / SAMPLE)}::float, usage_count)`;
	const { rows } = await sql<TagCount>`
		select id, text, count from (
			select key, id, text, usage_count, sort_key
			from ${pairings([key], SAMPLE)} join tag on key = tag_key where ${IS_ORDINARY}
			order by ${overlap(estimate)} desc, sort_key limit ${RELATED}
		) as likely, lateral (
			select count(*) from (
				select item_key from item__tag where tag_key = ${key}
				intersect select item_key from item__tag where tag_key = likely.key) as shared
		) as exact
		order by ${overlap(sql`count`)} desc, sort_key`.execute(scope.db);
	return rows;
}

/** The tags that an item with these is most likely to want as well. */
export async function companionTags(scope: Scope, names: string[]): Promise<TagRef[]> {
	const given = [...(await resolveNames(scope, names)).values()].filter(
		({ isSystem, state }) => !isSystem && state.status === 'active'
	);
	const keys = [...new Set(given.map(({ key }) => key))];
	if (keys.length === 0) return [];
	const itemsEach = Math.ceil(SAMPLE / keys.length);
	// The added one keeps a rare tag from vouching fully for its few items' other tags.
	const { rows } = await sql<TagRef & { key: number }>`
		select key, id, text from (
			select tag_key, sum(together::float / (least(usage_count, ${itemsEach}) + 1)) as chance
			from ${pairings(keys, itemsEach)} join tag on key = given_key
			group by tag_key having sum(together) >= ${LEAST_PAIRINGS}
		) as chances join tag on key = tag_key
		where chance >= ${LEAST_CHANCE} and ${IS_ORDINARY}
		order by chance desc, usage_count desc, sort_key`.execute(scope.db);
	const admits = (await readGroups(scope)).gateFor(keys);
	return rows
		.filter(({ key }) => admits(key))
		.slice(0, COMPANIONS)
		.map(({ id, text }) => ({ id, text }));
}
