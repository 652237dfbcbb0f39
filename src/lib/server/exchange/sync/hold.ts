import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import type { ExternalCallContext } from '$lib/server/engine/operations/kind';
import { isAbout, requireSource, type StoredSource } from './stored-source';

const POLL_INTERVAL_MS = 150;

/**
 * Gives a source once this operation has it to itself, which lasts until the operation ends. A pull
 * that read before a push, and was written after it, would take the push for the source's undoing.
 */
export async function holdSource(context: ExternalCallContext, id: string): Promise<StoredSource> {
	const { db, operation } = context;
	for (;;) {
		const source = await requireSource(context, id);
		if (!operation || source.held_by === operation.key) return source;
		// The row is compared as it was read, since the subquery would not see a holder that came since.
		const { numUpdatedRows } = await db
			.updateTable('source')
			.set({ held_by: operation.key })
			.where('key', '=', source.key)
			.where(sql<boolean>`held_by is not distinct from ${source.held_by}`)
			.where(
				sql<boolean>`not exists (select from operation
					where ${isAbout(source)} and status in ('queued', 'running')
						and (key = ${source.held_by} or key < ${operation.key}))`
			)
			.executeTakeFirst();
		if (numUpdatedRows > 0) continue;
		await context.checkpoint();
		await sleep(POLL_INTERVAL_MS);
	}
}
