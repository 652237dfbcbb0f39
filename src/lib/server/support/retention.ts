import { sql, type RawBuilder } from 'kysely';
import type { Database } from '$lib/server/platform/database';
import type { Settings } from '$lib/server/platform/settings';

/** Callers with no tenant have an allowance of their own, so they cannot crowd out a tenant. */
const ANONYMOUS_SHARE = 0.1;

export type Retention = Pick<Settings, 'TRACE_RETENTION_DAYS' | 'TRACE_MAX_MB'>;

export function oldestKept({ TRACE_RETENTION_DAYS }: Retention): RawBuilder<Date> {
	return sql<Date>`now() - ${TRACE_RETENTION_DAYS}::float8 * interval '1 day'`;
}

export function quotaBytes({ TRACE_MAX_MB }: Retention, tenantId: string | null): number {
	return Math.floor(TRACE_MAX_MB * 1024 * 1024 * (tenantId === null ? ANONYMOUS_SHARE : 1));
}

export async function dropExpired(db: Database, retention: Retention): Promise<void> {
	await db.deleteFrom('trace').where('started_at', '<', oldestKept(retention)).execute();
}

/** Drops a tenant's oldest traces until the rest fit its allowance. */
export async function dropExcess(
	db: Database,
	retention: Retention,
	tenantId: string | null
): Promise<void> {
	const isTheirs = tenantId === null ? sql`tenant_id is null` : sql`tenant_id = ${tenantId}`;
	await sql`
		delete from trace where ${isTheirs} and key <= (
			select max(key) from (
				select key, sum(bytes) over (order by key desc) as total from trace where ${isTheirs}
			) as newest_first
			where total > ${quotaBytes(retention, tenantId)}
		)`.execute(db);
}
