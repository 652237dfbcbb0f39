import { sql } from 'kysely';
import type { SourceMapping } from '$lib/contract/source-mapping';
import { SourceFailure } from '../connection/failures';
import type { Session } from '../connection/session';
import { placesIn } from '../schema/plan';

/**
 * Locks the mapped tables, and must come before the transaction's first query. A table that is truncated
 * or rewritten after the snapshot was taken looks empty in it, as if every item had been deleted.
 */
export async function lockForReading(session: Session, mapping: SourceMapping): Promise<void> {
	for (const { schema, table } of placesIn(mapping)) {
		const lock = sql`lock table ${sql.id(schema, table)} in access share mode`;
		try {
			await session.withSavepoint(() => session.query('LOCK', { label: table }, lock));
		} catch (error) {
			// The catalogue explains a missing table or right better.
			const state = error instanceof SourceFailure ? error.serverError?.code : undefined;
			if (!state || !/^(42|3F)/.test(state)) throw error;
		}
	}
}
