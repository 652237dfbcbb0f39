import { sql } from 'kysely';
import { onTestFinished, vi } from 'vitest';

/** Stops all work at its first use of a table, until `release`. */
export async function holdTable({ app }, table) {
	const holder = await app.db.startTransaction().execute();
	const release = async () => void (holder.isRolledBack || (await holder.rollback().execute()));
	onTestFinished(release);
	await sql`lock table ${sql.table(table)}`.execute(holder);
	// A table has the same id in every test's database.
	const waiting = sql`select pid from pg_locks join pg_database on pg_database.oid = database
		where datname = current_database() and relation = ${table}::regclass and not granted`;
	return {
		release,
		/** Resolves with the ids of the waiting connections, once there are that many. */
		waitedFor: (count = 1) =>
			vi.waitUntil(async () => {
				const { rows } = await waiting.execute(holder);
				return rows.length >= count && rows.map(({ pid }) => pid);
			}, 30_000)
	};
}
