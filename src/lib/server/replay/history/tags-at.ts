import { sql } from 'kysely';
import type { TagEntity } from '$lib/contract/msr';
import { keyArray, type Scope } from '$lib/server/platform/database';

export interface PastTag {
	key: number;
	id: string;
	/** Null when the tag did not exist then. */
	entity: TagEntity | null;
}

/** Tags as they stood after a change set: two index probes each, however long the history. */
export async function tagsAt(
	{ db, tenantId }: Scope,
	seq: number,
	keys: number[]
): Promise<PastTag[]> {
	const { rows } = await sql<{ tags: PastTag[] | null }>`
		select json_agg(json_build_object('key', tag.key, 'id', tag.id, 'entity',
			case when past.status <> 'removed' then json_build_object(
				'id', tag.id, 'text', past.text, 'description', past.description, 'status', past.status,
				'aliases', past.aliases, 'is_system', tag.is_system,
				'merged_into', case past.status when 'merged' then successor.id end,
				'replaced_by', case past.status when 'retired' then successor.id end,
				'usage_count', coalesce((select usage_after from link_change
					where tag_key = tag.key and seq <= ${seq} order by seq desc limit 1), 0)
			) end)) as tags
		from tag
		-- The next edit knows what it found. With none, the tag is as it is now.
		left join lateral (
			select seq, before from tag_change where tag_key = tag.key and seq > ${seq} order by seq limit 1
		) as next on true
		cross join lateral (
			select tag.text, tag.description, tag.status, to_jsonb(tag.aliases) as aliases, tag.successor_key
			where next.seq is null
			union all
			select before ->> 'text', before ->> 'description', before ->> 'status', before -> 'aliases',
				(before ->> 'successor_key')::int
			where next.seq is not null
		) as past
		left join lateral (select id from tag where key = past.successor_key limit 1) as successor on true
		where tag.tenant_id = ${tenantId} and tag.key = any(${keyArray(keys)})`.execute(db);
	return rows[0]?.tags ?? [];
}
