import { sql, type RawBuilder } from 'kysely';
import { LIST_CHARACTERS, LIST_MARK } from '$lib/contract/compound-names';
import { STALE_DAYS } from '$lib/contract/overview';
import type { TagSet } from '$lib/contract/tag-filter';
import { markedKeys, type PersonalScope } from '$lib/server/insight/discovery/marks';
import { daysAgo } from '$lib/server/insight/history/time-series';
import { selectAncestors } from '$lib/server/library/tags/stored-graph';
import { IS_ORDINARY } from '$lib/server/library/tags/stored-tags';
import { ADDRESS, LIST_SLASH } from './slashes';
import { trends } from './tagging';

/** A condition on the `tag` table. The overview counts by it and the tag list filters by it. */
export function isInSet(scope: PersonalScope, set: TagSet): RawBuilder<boolean> {
	switch (set) {
		case 'trending':
			return sql`(${IS_ORDINARY} and usage_count > 0
				and tag.key in (select tag_key from (${trends(scope)}) as trend))`;
		case 'once':
			return sql`(${IS_ORDINARY} and usage_count = 1)`;
		case 'unused':
			return sql`(${IS_ORDINARY} and usage_count = 0 and group_flags = 0
				and tag.key not in (${parentsOfUsed(scope)}))`;
		case 'unplaced':
			return sql`(${IS_ORDINARY} and parent_key is null and group_flags = 0
				and tag.key not in (${parentsOf(scope)}))`;
		case 'undescribed':
			return sql`(${IS_ORDINARY} and description = '')`;
		case 'compound':
			// The first test of each pair is cheap, and spares most names the second.
			return sql`(${IS_ORDINARY} and (
				strpos(tag.text, '/') > 0 and tag.text ~ ${LIST_SLASH} and tag.text !~ ${ADDRESS}
				or tag.text ~ ${`[${LIST_CHARACTERS}]`} and (select count(*)
					from regexp_split_to_table(tag.text, ${LIST_MARK}) as part where trim(part) <> '') > 1))`;
		case 'stale':
			return sql`(${IS_ORDINARY} and usage_count > 0 and last_used_at < ${daysAgo(STALE_DAYS)})`;
		default:
			return sql`tag.key in (${markedKeys(scope, set)})`;
	}
}

function parentsOf({ tenantId }: PersonalScope): RawBuilder<unknown> {
	return sql`select parent_key from tag
		where tenant_id = ${tenantId} and parent_key is not null and status = 'active'`;
}

function parentsOfUsed(scope: PersonalScope): RawBuilder<unknown> {
	return selectAncestors(sql`${parentsOf(scope)} and usage_count > 0`);
}
