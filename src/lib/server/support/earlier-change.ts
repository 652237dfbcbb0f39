import { sql } from 'kysely';
import type { EarlierChange, TraceEntry } from '$lib/contract/support';
import { findOperations, referTo } from '$lib/server/engine/changes/operation-rows';
import type { Scope } from '$lib/server/platform/database';

const NAME_FIELDS = { item: 'title', tag: 'text' };

/** The last change to a refusal's subject before that refusal. It may have been undone since. */
export async function earlierChange(
	{ db, tenantId }: Scope,
	{ subject, started_at, duration_ms }: TraceEntry
): Promise<EarlierChange | undefined> {
	if (!subject) return undefined;
	const { type, key, field } = subject;
	const refusedAt = new Date(Date.parse(started_at) + duration_ms);
	const { rows } = await sql<{ id: string; name: string; operation_key: number }>`
		select record.id, after ->> ${NAME_FIELDS[type]}::text as name, operation_key
		from ${sql.table(`${type}_change`)} join change_set using (seq)
			join ${sql.table(type)} as record on record.key = ${sql.ref(`${type}_key`)}
		where record.key = ${key} and record.tenant_id = ${tenantId} and committed_at <= ${refusedAt}
			and ${field ? sql`before -> ${field}::text <> after -> ${field}::text` : sql`true`}
		order by seq desc limit 1`.execute(db);
	if (!rows[0]) return undefined;
	const { id, name, operation_key } = rows[0];
	const operationWith = await findOperations({ db, tenantId }, [operation_key]);
	return { type, id, name, operation: referTo(operationWith(operation_key)) };
}
