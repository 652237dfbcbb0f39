import { sql, type RawBuilder } from 'kysely';
import type { Database, Scope } from '$lib/server/platform/database';

// What an import or a pull has read waits here, in batches, until its operation plans it.

/** About 5,500 ordinary items: a batch holds the tenant's lock for a fraction of a second. */
export const BATCH_WEIGHT = 30_000;
/** Text of this length weighs as much as a link. */
export const BYTES_PER_WEIGHT = 500;
/** By then, staging that no operation has claimed was left by a crash. */
const STALE_AFTER = '1 hour';

export interface StagedBatch<Content> {
	done: number;
	/** For a file: each item's or tag's rows, in the file's order. */
	groups: Content;
}

export async function storeBatch(
	{ db, tenantId }: Scope,
	stageId: string,
	done: number,
	content: object
): Promise<void> {
	await db
		.insertInto('import_batch')
		.values({ stage_id: stageId, done, tenant_id: tenantId, groups: JSON.stringify(content) })
		.execute();
}

export function batchAfter<Content>(
	{ db, tenantId }: Scope,
	stageId: string,
	done: number
): Promise<StagedBatch<Content> | undefined> {
	return db
		.selectFrom('import_batch')
		.select(['done', 'groups'])
		.where('tenant_id', '=', tenantId)
		.where('stage_id', '=', stageId)
		.where('done', '>', done)
		.orderBy('done')
		.limit(1)
		.executeTakeFirst() as Promise<StagedBatch<Content> | undefined>;
}

export async function dropStage(db: Database, stageId: string): Promise<void> {
	await db.deleteFrom('import_batch').where('stage_id', '=', stageId).execute();
}

/** Drops this stage, and any stale one, unless an operation still needs it. */
export async function dropUnclaimed(db: Database, stageId: string): Promise<void> {
	const claimed: RawBuilder<string> = sql`
		select staged.id::uuid from operation, lateral (values (input ->> 'stageId'), (input -> 'file' ->> 'id')) as staged (id)
		where status in ('queued', 'running') and staged.id is not null`;
	await sql`
		delete from import_batch
		where (stage_id = ${stageId} or created_at < now() - ${STALE_AFTER}::interval)
			and stage_id not in (${claimed})`.execute(db);
}
