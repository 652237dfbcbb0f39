import { sql, type RawBuilder, type Selectable } from 'kysely';
import { LIMITS } from '$lib/contract/limits';
import { isSystemName, nameKey } from '$lib/contract/names';
import { isAnyText, type Scope } from '$lib/server/platform/database';
import type { SharedValues, Tables } from '$lib/server/platform/tables';
import type { SharedTag } from '../client/tag-client';

/** One of the service's tags, as last seen. */
export type MirrorRow = Selectable<Tables['shared_tag']> & {
	/** Whether its id is the one that its tag goes by. A twin's is not. */
	is_primary: boolean;
	/** Whether it leads to no tag, or to one whose creation was undone. */
	is_free: boolean;
};

/** Cut short, because the service's names have no limit and an index entry has. */
export function mirrorKey(text: string): string {
	return [...nameKey(text)].slice(0, LIMITS.tagLength * 2).join('');
}

export function mirrorRows(
	{ db, tenantId }: Scope,
	where: RawBuilder<boolean>
): Promise<MirrorRow[]> {
	return db
		.selectFrom('shared_tag')
		.leftJoin('tag', 'tag.key', 'tag_key')
		.selectAll('shared_tag')
		.select([
			sql<boolean>`tag.id is not distinct from shared_tag.id`.as('is_primary'),
			sql<boolean>`coalesce(tag.status = 'removed', true)`.as('is_free')
		])
		.where('shared_tag.tenant_id', '=', tenantId)
		.where(where)
		.orderBy('shared_tag.text')
		.execute();
}

/**
 * The rows that changed in the service and are not applied here yet, less those that a running
 * operation wrote.
 */
export function unsyncedRows(scope: Scope): Promise<MirrorRow[]> {
	return mirrorRows(
		scope,
		sql`settled is distinct from jsonb_build_object(
				'text', shared_tag.text, 'description', shared_tag.description, 'is_gone', is_gone)
			and not exists (
				select from tag_intent join operation on operation.key = operation_key
				where tag_intent.name_key = shared_tag.name_key
					and operation.tenant_id = ${scope.tenantId} and operation.status in ('queued', 'running'))`
	);
}

/** System tags are this console's own options, so the service's `$` names are not taken in. */
export async function updateMirror({ db, tenantId }: Scope, seen: SharedTag[]): Promise<void> {
	const rows = [...new Map(seen.map((tag) => [tag.id, tag])).values()]
		.filter(({ text }) => !isSystemName(text))
		.map((tag) => ({ ...tag, name_key: mirrorKey(tag.text) }));
	if (rows.length === 0) return;
	// A page read before one of our own writes must not overwrite what that write returned.
	await sql`
		insert into shared_tag as known (tenant_id, id, text, name_key, description, occ_lock)
		select ${tenantId}, id, text, name_key, description, occ_lock
		from json_populate_recordset(null::shared_tag, ${JSON.stringify(rows)}) order by id
		on conflict (tenant_id, id) do update set text = excluded.text, name_key = excluded.name_key,
			description = excluded.description, occ_lock = excluded.occ_lock, is_gone = false
		where excluded.occ_lock >= known.occ_lock
			and (known.text, known.description, known.occ_lock, known.is_gone)
				<> (excluded.text, excluded.description, excluded.occ_lock, false)`.execute(db);
}

export async function markGoneInMirror({ db, tenantId }: Scope, ids: string[]): Promise<void> {
	if (ids.length === 0) return;
	await db
		.updateTable('shared_tag')
		.set({ is_gone: true })
		.where('tenant_id', '=', tenantId)
		.where(isAnyText('id', ids))
		.execute();
}

export interface SyncedState {
	id: string;
	/** As in the plan, so it may be a new tag's provisional key. */
	tagKey: number | null;
	settled: SharedValues;
	/** Whether the tag is to go by this id from now on. */
	takesId?: boolean;
}

export function syncedStateOf({ id, tag_key, text, description, is_gone }: MirrorRow): SyncedState {
	return { id, tagKey: tag_key, settled: { text, description, is_gone } };
}

/** Records, in an operation's transaction, the service's values that the library now agrees with. */
export async function recordSyncedStates(
	{ db, tenantId }: Scope,
	syncedStates: SyncedState[],
	storedKey: (key: number) => number
): Promise<void> {
	if (syncedStates.length === 0) return;
	const rows = syncedStates.map(({ id, tagKey, settled, takesId = false }) => ({
		id,
		settled,
		tag_key: tagKey && storedKey(tagKey),
		takes_id: takesId,
		is_new: (tagKey ?? 0) < 0
	}));
	const given = sql`json_to_recordset(${JSON.stringify(rows)})
		as given (id text, settled jsonb, tag_key int, takes_id boolean, is_new boolean)`;
	await sql`update shared_tag set tag_key = given.tag_key, settled = given.settled from ${given}
		where tenant_id = ${tenantId} and shared_tag.id = given.id`.execute(db);
	if (!rows.some(({ takes_id }) => takes_id)) return;

	// A tag whose creation was undone gives up the id to the one that takes its name.
	await sql`update tag set id = gen_random_uuid() from ${given}
		where takes_id and tenant_id = ${tenantId} and tag.id = given.id and key <> given.tag_key`.execute(
		db
	);
	await sql`insert into tag_former_id (tenant_id, id, tag_key)
		select tenant_id, tag.id, key from tag join ${given} on key = given.tag_key
		where takes_id and not is_new and tag.id <> given.id on conflict do nothing`.execute(db);
	await sql`update tag set id = given.id from ${given} where takes_id and key = given.tag_key`.execute(
		db
	);
}
