import { sql } from 'kysely';
import type { PlanContext } from '$lib/server/engine/operations/kind';
import { OPERATION_DATES, Timeline, type Dated } from '$lib/server/library/origin/timeline';
import {
	selectJson,
	opaqueKeyArray,
	type Database,
	type Scope
} from '$lib/server/platform/database';
import { dropSpareFiles } from '../../connectors/file/stored-file';
import { isAbout, type StoredSource } from '../stored-source';

// Undoing a file's update brings the earlier file back, and the snapshot that goes with it. Each update
// keeps what it replaced, and its undo or redo exchanges that with what is in use.

/** Files are large, so only this many updates can be taken back. */
const VERSIONS_KEPT = 10;

/** Call it in an update's first transaction. Updates that are undone can no longer bring their files back. */
export async function beginVersion(
	{ db, operation }: PlanContext,
	source: StoredSource
): Promise<void> {
	if (!source.file) return;
	await dropVersions(db, sql`source_key = ${source.key} and not is_applied`);
	await sql`insert into source_version (operation_key, source_key, is_applied, file, item_count)
		select ${operation?.key}, key, true, file, item_count from source where key = ${source.key}`.execute(
		db
	);
}

/** Call it before these items' snapshots are replaced. A first file has nothing to go back to. */
export async function keepForUndo(
	{ db, operation }: PlanContext,
	itemKeys: number[]
): Promise<void> {
	await sql`insert into source_item_version
		select operation_key, key, (select to_json(source_item) from source_item where item_key = key)
		from source_version, unnest(${opaqueKeyArray(itemKeys)}) as key where operation_key = ${operation?.key}
		on conflict do nothing`.execute(db);
}

export function dropOldVersions(
	db: Database,
	{ key }: StoredSource,
	kept = VERSIONS_KEPT
): Promise<void> {
	return dropVersions(
		db,
		sql`operation_key in (select operation_key from source_version where source_key = ${key}
			order by operation_key desc offset ${kept})`
	);
}

async function dropVersions(db: Database, condition: ReturnType<typeof sql>): Promise<void> {
	const { rows } = await sql<{ id: string }>`
		delete from source_version where ${condition} returning file ->> 'id' as id`.execute(db);
	for (const { id } of rows) await dropSpareFiles(db, id);
}

interface Version extends Dated {
	key: number;
	source_key: number;
	source_id: string;
	is_applied: boolean;
}

/** After an undo, a redo or a restore: gives each file source the file of its last update that stands. */
export async function restoreFileVersions(scope: Scope): Promise<void> {
	const versions = await selectJson<Version>(
		scope.db,
		sql`select root.key, source_key, source.id as source_id, is_applied, ${OPERATION_DATES}
			from source_version join operation as root on root.key = operation_key
			join source on source.key = source_key where source.tenant_id = ${scope.tenantId}`
	);
	if (versions.length === 0) return;
	const timeline = await Timeline.of(scope);
	for (const id of new Set(versions.map(({ source_id }) => source_id))) {
		const own = versions.filter(({ source_id }) => source_id === id).sort((a, b) => a.key - b.key);
		const current = own.findLast((version) => timeline.stands(version))?.key ?? 0;
		const undone = own.filter(({ key, is_applied }) => is_applied && key > current).reverse();
		const redone = own.filter(({ key, is_applied }) => !is_applied && key <= current);
		const due = [...undone, ...redone];
		// An update that is under way replaces the file in any case.
		if (due.length === 0 || (await isBeingUpdated(scope.db, id))) continue;
		for (const version of due) await exchange(scope.db, version);
	}
}

async function isBeingUpdated(db: Database, id: string): Promise<boolean> {
	const { rows } = await sql`select from operation
		where ${isAbout({ id })} and kind = 'pull_source' and status in ('queued', 'running')`.execute(db);
	return rows.length > 0;
}

async function exchange(db: Database, { key, source_key }: Version): Promise<void> {
	await sql`
		with kept as (select file, item_count from source_version where operation_key = ${key}),
		version as (
			update source_version set is_applied = not is_applied, file = source.file, item_count = source.item_count
			from source where operation_key = ${key} and source.key = source_key
		)
		update source set file = kept.file, item_count = kept.item_count, pushed_seq = 0, occ_lock = occ_lock + 1
		from kept where key = ${source_key}`.execute(db);
	await sql`
		create temporary table exchanged as
		select item_key, snapshot from source_item_version where operation_key = ${key}`.execute(db);
	await sql`
		update source_item_version as kept
		set snapshot = (select to_json(source_item) from source_item where item_key = kept.item_key)
		where operation_key = ${key}`.execute(db);
	await sql`
		delete from source_item using exchanged where source_item.item_key = exchanged.item_key;
		insert into source_item select (json_populate_record(null::source_item, snapshot)).*
		from exchanged where snapshot is not null;
		update source_item set may_wait = true, refusal = null from exchanged
		where source_item.item_key = exchanged.item_key;
		drop table exchanged`.execute(db);
}
