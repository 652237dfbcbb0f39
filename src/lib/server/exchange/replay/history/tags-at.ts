import { sql, type RawBuilder } from 'kysely';
import type { ItemEntity, TagEntity } from '$lib/contract/msr';
import { keyArray, selectJson, type Scope } from '$lib/server/platform/database';
import type { TagState } from '$lib/server/platform/tables';
import { nearest } from './nearest';

/** A tag or an item as it stood after some change set. */
export interface Past<Entity = TagEntity | ItemEntity> {
	key: number;
	id: string;
	/** Null when it did not exist then. */
	entity: Entity | null;
}

interface Row extends Pick<TagState, 'text' | 'description' | 'aliases'> {
	key: number;
	id: string;
	is_system: boolean;
	/** Null before the tag was made. */
	status: TagState['status'] | null;
	successor: string | null;
	usage: number | null;
}

/** Whether a tag's links may have changed since. Past `most` later changes, a probe is the cheaper way. */
function mayBeRecounted(seq: number, most: number): RawBuilder<boolean> {
	const later = sql`select tag_key from link_change where seq > ${seq} order by seq limit ${most}`;
	return sql`((select count(*) = ${most} from (${later}) as later) or tag.key in (${later}))`;
}

/** Tags as they stood after a change set: at most two index probes each, however long the history. */
export async function tagsAt(
	{ db, tenantId }: Scope,
	seq: number,
	keys: number[]
): Promise<Past<TagEntity>[]> {
	const query = sql`
		select key, id, is_system, past.text, past.description, past.status, past.aliases,
			case when past.successor_key is not null
				then (select id from tag where key = past.successor_key) end as successor,
			case when ${mayBeRecounted(seq, keys.length)}
				then (select usage_after from link_change ${nearest('up to', seq, 'tag_key', 'tag.key')})
				else usage_count end as usage
		from tag
		-- The next edit knows what it found. With none, the tag is as it is now.
		left join lateral (
			select seq, before from tag_change ${nearest('after', seq, 'tag_key', 'tag.key')}
		) as next on true
		cross join lateral (
			select tag.text, tag.description, tag.status, tag.aliases, tag.successor_key
			where next.seq is null
			union all
			select * from jsonb_to_record(coalesce(next.before, '{}'))
				as (text text, description text, status text, aliases text[], successor_key int)
			where next.seq is not null
		) as past
		where tenant_id = ${tenantId} and key = any(${keyArray(keys)})`;
	const rows = await selectJson<Row>(db, query);
	return rows.map((row) => ({ key: row.key, id: row.id, entity: entityOf(row) }));
}

function entityOf(row: Row): TagEntity | null {
	const { id, text, description, status, aliases, is_system, successor, usage } = row;
	if (!status || status === 'removed') return null;
	return {
		id,
		text,
		description,
		status,
		aliases,
		is_system,
		merged_into: status === 'merged' ? successor : null,
		replaced_by: status === 'retired' ? successor : null,
		usage_count: usage ?? 0
	};
}
