import { sql, type RawBuilder } from 'kysely';
import { lockId, selectValue, type Scope } from '$lib/server/platform/database';
import { PREPARED } from '$lib/server/platform/prepared';

function clockOf(tenantId: string): string {
	return `clock ${tenantId}`;
}

/** The time for a commit that follows at once: whole milliseconds, later than the commit before. */
export function commitStamp(tenantId: string): RawBuilder<{ at: Date }> {
	// The clock is read once its lock is held. The tenant's lock already keeps the last stamp still.
	return sql`
		with locked as materialized (select pg_advisory_xact_lock(${lockId(clockOf(tenantId))}))
		select greatest(
			date_trunc('milliseconds', clock_timestamp()),
			(select max(committed_at) from change_set where tenant_id = ${tenantId}) + interval '1 millisecond'
		) as at from locked`;
}

export function databaseTime({ db }: Scope): Promise<Date> {
	return selectValue(db, sql`clock_timestamp()`);
}

/**
 * The last change set at or before a time, or 0. The answer never changes afterwards: this waits for
 * that millisecond to pass, and then for any commit that has been stamped and is not yet visible.
 */
export async function seqAt({ db, tenantId }: Scope, time: Date): Promise<number> {
	await sql`select pg_sleep_until(${time}::timestamptz + interval '1 millisecond')`.execute(db);
	await sql`select pg_advisory_xact_lock_shared(${lockId(clockOf(tenantId))})`.execute(db);
	const last = await db
		.selectFrom('change_set')
		.select('seq')
		.where('tenant_id', '=', tenantId)
		.where('committed_at', '<=', time)
		.orderBy('committed_at', 'desc')
		.orderBy('seq', 'desc')
		.limit(1)
		.executeTakeFirst();
	return last?.seq ?? 0;
}

/** The tenant's last change set, or 0. Whatever is derived from its tags is current while this stays. */
export function latestSeq({ db, tenantId }: Scope): Promise<number> {
	const latest = sql`select max(seq) from change_set where tenant_id = ${tenantId}`;
	return selectValue(db, sql`coalesce((${latest}), 0) ${PREPARED}`);
}
