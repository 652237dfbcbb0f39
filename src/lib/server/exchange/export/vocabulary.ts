import { sql, type RawBuilder } from 'kysely';
import type { TagGroup } from '$lib/contract/tag';
import { GROUP_FLAGS, groupOf } from '$lib/server/library/tags/group-flags';
import { selectSuccessors } from '$lib/server/library/tags/stored-graph';
import type { Scope } from '$lib/server/platform/database';
import { writeGroup } from '../formats/cells/group-settings';

/** By a tag's `group_flags`. */
const GROUP_SETTINGS = Array.from({ length: 2 ** Object.keys(GROUP_FLAGS).length }, (_, flags) =>
	flags ? writeGroup(groupOf(flags) as TagGroup) : null
);

/** Retired tags have no rows, because importing the file would bring them back. */
export function selectVocabulary({ tenantId }: Scope): RawBuilder<unknown> {
	// A redo can leave two tags with one URI. Written twice, it would make them one concept.
	const concepts = sql`select distinct on (uri) key, uri, text, status from tag
		where tenant_id = ${tenantId} and uri is not null and status <> 'removed'
		order by uri, status <> 'active', key`;
	const ended = sql`select key from concept where status <> 'active'`;
	return sql`
		with concept as (${concepts}), replaced as (
			select chain.key, json_agg(json_build_object('uri', uri, 'name', text) order by uri) as replaces
			from (${selectSuccessors(ended, ['retired', 'merged'])}) as chain
			join concept on concept.key = start_key group by chain.key
		)
		select tag.text as name, tag.description, tag.aliases, tag.usage_count, tag.colour,
			parent.text as parent, (${GROUP_SETTINGS}::text[])[tag.group_flags + 1] as group_settings,
			concept.uri as concept_uri, replaces,
			json_build_object('id', tag.id, 'uri', concept.uri) as address,
			case when parent.key is not null
				then json_build_object('id', parent.id, 'uri', above.uri) end as parent_address
		from tag left join tag as parent on parent.key = tag.parent_key
		left join concept on concept.key = tag.key left join concept as above on above.key = parent.key
		left join replaced on replaced.key = tag.key
		where tag.tenant_id = ${tenantId} and tag.status = 'active' order by tag.sort_key, tag.key`;
}
