import { sql } from 'kysely';
import { onTestFinished } from 'vitest';
import { lockTenant } from '$lib/server/platform/database';

/** Keeps the tenant's operations waiting, as a long one would, until the result is called. */
export function holdTenant({ scope }) {
	return new Promise((held) => {
		void scope.db.transaction().execute(async (transaction) => {
			await lockTenant({ ...scope, db: transaction });
			await new Promise((release) => {
				onTestFinished(release);
				held(release);
			});
		});
	});
}

/** Ends the connections that hold operations, as a crash would, and says how many there were. */
export async function cutOffRunningOperations({ app }) {
	const { rows } = await sql`
		select pg_terminate_backend(pid) from pg_locks join operation on (classid::bigint << 32 | objid::bigint) =
			hashtextextended(current_setting('search_path') || ':operation ' || key, 0)
		where locktype = 'advisory'
			and database = (select oid from pg_database where datname = current_database())`.execute(app.db);
	return rows.length;
}
