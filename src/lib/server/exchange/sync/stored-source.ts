import { sql, type RawBuilder, type UpdateObject } from 'kysely';
import { nameKey } from '$lib/contract/names';
import type { SourceRef } from '$lib/contract/sync-report';
import { underWay } from '$lib/server/engine/changes/operation-rows';
import { requireRole, type Acting } from '$lib/server/platform/actor';
import { isUuid, type Database, type Scope } from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';
import type { StoredSource } from '$lib/server/platform/source-tables';
import type { Tables } from '$lib/server/platform/tables';
import type { Capabilities, Naming } from '../connectors/connector';
import { CONNECTORS } from '../connectors/registry';

export type { StoredSource };

export async function requireSource({ db, tenantId }: Scope, id: string): Promise<StoredSource> {
	const source =
		isUuid(id) &&
		(await db
			.selectFrom('source')
			.selectAll()
			.where('tenant_id', '=', tenantId)
			.where('id', '=', id)
			.executeTakeFirst());
	if (!source) throw new AppError('SOURCE_NOT_FOUND');
	return source;
}

/** Editors may work with files, as they may import. Any other source is an administrator's. */
export async function requireOwnSource(acting: Acting, id: string): Promise<StoredSource> {
	const source = await requireSource(acting, id);
	requireRole(acting.actor, capabilitiesOf(source).role);
	return source;
}

export function sourceNamed(
	{ db, tenantId }: Scope,
	name: string
): Promise<StoredSource | undefined> {
	return db
		.selectFrom('source')
		.selectAll()
		.where('tenant_id', '=', tenantId)
		.where('name_key', '=', nameKey(name))
		.executeTakeFirst();
}

export function referToSource({ id, name, kind }: SourceRef): SourceRef {
	return { id, name, kind };
}

export function namingOf({ kind, settings }: StoredSource): Naming {
	return CONNECTORS[kind].naming(settings);
}

export function capabilitiesOf({ kind }: StoredSource): Capabilities {
	return CONNECTORS[kind].capabilities;
}

/** A condition on `operation`, in the words of its index. */
export function isAbout({ id }: { id: string }): RawBuilder<boolean> {
	return sql`(kind in ('pull_source', 'push_source') and input ->> 'source_id' = ${id})`;
}

/** Call it in every transaction that writes to the snapshot, so that counts of it are made again. */
export async function updateSource(
	db: Database,
	{ key }: { key: number },
	values: UpdateObject<Tables, 'source'> = {}
): Promise<void> {
	await db
		.updateTable('source')
		.set({ ...values, occ_lock: sql`occ_lock + 1` })
		.where('key', '=', key)
		.execute();
}

/** Refuses while a pull or a push runs, and if a newer file has come since the source was read. */
export async function requireIdle({ db }: Scope, source: StoredSource): Promise<void> {
	const fileId = sql<string | null>`(select file ->> 'id' from source where key = ${source.key})`;
	const isOvertaken = sql<boolean>`${fileId} is distinct from ${source.file?.id ?? null}`;
	const other = await db
		.selectFrom('operation')
		.selectAll()
		.where(isAbout(source))
		.where(
			sql<boolean>`((status in ('queued', 'running') and input -> 'effect' is null) or ${isOvertaken})`
		)
		.orderBy('key', 'desc')
		.executeTakeFirst();
	if (other) throw underWay(other);
}
