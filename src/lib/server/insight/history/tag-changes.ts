import { sql } from 'kysely';
import type { Page } from '$lib/contract/envelope';
import type { TagChange, TagSkipReason, TagValues } from '$lib/contract/operation';
import { changeSetsOf } from '$lib/server/engine/changes/change-log';
import { requireOperation } from '$lib/server/engine/changes/operation-rows';
import { BLANK_TAG } from '$lib/server/engine/changes/states';
import { groupOf } from '$lib/server/library/tags/group-flags';
import { tagsByKey, type StoredTag } from '$lib/server/library/tags/stored-tags';
import type { Scope } from '$lib/server/platform/database';
import { pageOf, type Paging } from '$lib/server/platform/paging';
import type { TagState } from '$lib/server/platform/tables';

interface Row {
	id: string;
	text: string;
	before: TagState | null;
	after: TagState | null;
	added: number;
	removed: number;
	skip_reason: TagSkipReason | null;
}

/** The tags that an operation changed, or skipped: the edited ones first, then by how many items it touched. */
export async function listTagChanges(
	scope: Scope,
	operationId: string,
	skipped: boolean,
	paging: Paging
): Promise<Page<TagChange>> {
	const { key } = await requireOperation(scope, operationId);
	const isOurs = sql`seq = any(${await changeSetsOf(scope.db, key)}::bigint[])`;
	const { rows } = await sql<{ total: number; page: Row[] | null }>`
		with touched as (
			select tag_key, min(edit) as first_edit, max(edit) as last_edit,
				sum(added) as added, sum(removed) as removed
			from (
				select tag_key, seq as edit, 0 as added, 0 as removed from tag_change where ${isOurs}
				union all
				select tag_key, null, (effect = 'added')::int * cardinality(item_keys),
					(effect = 'removed')::int * cardinality(item_keys)
				from link_change where ${isOurs} and effect in ('added', 'removed')
			) as change group by tag_key
		), skips as (
			select distinct on (1) unnest(tag_keys) as tag_key, reason from tag_skip where ${isOurs}
		), listed as (
			select * from ${skipped ? sql`skips left join touched` : sql`touched left join skips`} using (tag_key)
		), shown as (
			select tag.id, coalesce(added, 0) as added, coalesce(removed, 0) as removed, reason as skip_reason,
				(select before from tag_change where tag_key = tag.key and seq = first_edit),
				(select after from tag_change where tag_key = tag.key and seq = last_edit),
				tag.text
			from listed join tag on tag.key = tag_key
			order by last_edit is null, listed.added + listed.removed desc, tag_key
			limit ${paging.size} offset ${paging.offset}
		)
		select (select count(*) from listed) as total, (select json_agg(shown) from shown) as page
	`.execute(scope.db);
	const page = rows[0]?.page ?? [];
	const parents = await tagsByKey(
		scope,
		page.flatMap(({ before, after }) => [before?.parent_key ?? [], after?.parent_key ?? []].flat())
	);
	const changes = page.map(({ id, text, before, after, added, removed, skip_reason }) => ({
		tag: { id, text: after?.text ?? text },
		...(after && { edit: { before: valuesOf(before, parents), after: valuesOf(after, parents) } }),
		items_added: added,
		items_removed: removed,
		skip_reason
	}));
	return pageOf(changes, paging, rows[0]?.total ?? 0);
}

function valuesOf(state: TagState | null, parents: Map<number, StoredTag>): TagValues | null {
	if (!state || state.status === 'removed') return null;
	const { text, description, status, aliases, toggle_role, colour, is_pending } = state;
	const { group_flags, uri } = { ...BLANK_TAG, ...state };
	const parent = parents.get(state.parent_key ?? 0)?.state.text ?? null;
	const group = groupOf(group_flags);
	return {
		text,
		description,
		status,
		aliases,
		toggle_role,
		parent,
		colour,
		is_pending,
		group,
		uri
	};
}
