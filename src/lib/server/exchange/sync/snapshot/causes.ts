import { sql, type RawBuilder } from 'kysely';
import type { LinkChange } from '$lib/server/engine/changes/plan';
import { itemsWithin, rangeOf, speaksOf } from '$lib/server/library/undo/log/standing';
import { selectJson, unsized, type Scope } from '$lib/server/platform/database';
import { isAbout } from '../stored-source';

/**
 * What kind of work made a change. `taking_back` is a rewind, or the undo or rollback of a pull or
 * of a rewind. `lapsed` is an edit, a deletion or curation that has since been undone or rewound.
 */
type Cause = 'edit' | 'curation' | 'deletion' | 'pull' | 'undo' | 'taking_back' | 'lapsed';

function isRewound(operation: string, { stands }: { stands: boolean }): RawBuilder<boolean> {
	const of = (column: string): RawBuilder<unknown> => sql.ref(`${operation}.${column}`);
	return sql`exists (select from operation as rewind
		where rewind.kind = 'rewind' and rewind.tenant_id = ${of('tenant_id')} and rewind.key > ${of('key')}
			and (rewind.input ->> 'to')::timestamptz < ${of('finished_at')}
			and rewind.status in ('running', 'done') and not (${stands} and rewind.is_reverted))`;
}

// The kinds that an editor may undo are those that edit items.
const CAUSE = sql`(select case
		when root.key is null and (doer.kind = 'pull_source' or exists (
			select from reversal join operation as undone on undone.key = reversal.root_key
			where operation_key = doer.key and not is_redo and undone.kind in ('pull_source', 'rewind')))
			then 'taking_back'
		when root.key is null then 'undo'
		when root.kind = 'rewind' then 'taking_back'
		when root.kind = 'pull_source' then 'pull'
		when root.is_reverted or ${isRewound('root', { stands: true })} then 'lapsed'
		when root.kind = 'delete_items' then 'deletion'
		when root.undo_role = 'editor' then 'edit'
		else 'curation' end
	from operation as doer left join operation as root on root.key = change_set.root_key
	where doer.key = change_set.operation_key)`;

/** Each pull that has ever been undone, rolled back or rewound, and whether it is so now. */
export async function pullsTakenBack(
	{ db }: Scope,
	source: { id: string }
): Promise<Map<number | undefined, boolean>> {
	const pulls = await selectJson<{ key: number; now: boolean }>(
		db,
		sql`select key, is_reverted or ${isRewound('pull', { stands: true })} as now from operation as pull
			where ${isAbout(source)} and kind = 'pull_source' and (is_reverted
				or exists (select from reversal where root_key = pull.key) or ${isRewound('pull', { stands: false })})`
	);
	return new Map(pulls.map(({ key, now }) => [key, now]));
}

export interface Change {
	seq: number;
	cause: Cause;
}

/** By item and then by tag, the last time that a link was added, or removed. */
export async function lastLinkChanges(
	{ db, tenantId }: Scope,
	effect: 'added' | 'removed',
	itemKeys: number[],
	tagKeys?: number[]
): Promise<Map<number, Map<number, Change>>> {
	const last = new Map(itemKeys.map((key) => [key, new Map<number, Change>()]));
	if (itemKeys.length === 0) return last;
	const range = rangeOf(itemKeys);
	const changes = await selectJson<Change & Omit<LinkChange, 'effect'>>(
		db,
		sql`select seq, ${CAUSE} as cause, tag_key as "tagKey", ${itemsWithin(range)} as "itemKeys"
			from change_set join link_change using (seq)
			where tenant_id = ${tenantId} and ${speaksOf(range)} and effect = ${effect}
				${tagKeys ? sql`and tag_key = any(${unsized([...new Set(tagKeys)])})` : sql``}`
	);
	for (const change of changes.sort((first, second) => first.seq - second.seq))
		for (const key of change.itemKeys) last.get(key)?.set(change.tagKey, change);
	return last;
}

/** By key, what last changed one of these fields of a tag or an item. */
export async function lastEdits(
	{ db }: Scope,
	subject: 'tag' | 'item',
	keys: number[],
	fields: string[]
): Promise<Map<number, Change>> {
	if (keys.length === 0) return new Map();
	const differences = fields.map(
		(field) => sql`before -> ${field}::text <> after -> ${field}::text`
	);
	const rows = await selectJson<Change & { key: number }>(
		db,
		sql`with last as (
				select key, (select max(seq) from ${sql.table(`${subject}_change`)}
					where ${sql.ref(`${subject}_key`)} = key and (${sql.join(differences, sql` or `)})) as seq
				from unnest(${unsized(keys)}) as key
			), caused as materialized (
				select seq, ${CAUSE} as cause from change_set where seq in (select seq from last)
			)
			select key, seq, cause from last join caused using (seq)`
	);
	return new Map(rows.map((change) => [change.key, change]));
}
