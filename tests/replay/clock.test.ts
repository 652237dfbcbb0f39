import { sql } from 'kysely';
import { expect, test, vi } from 'vitest';
import { databaseTime, seqAt } from '$lib/server/engine/changes/clock';
import { openOwnConsole } from '../support/app';

test('a commit that waits for a reader is dated after every time that the reader saw', async () => {
	const api = await openOwnConsole();
	const waiting = sql`select from pg_locks where not granted and pg_backend_pid() = any(pg_blocking_pids(pid))`;
	const { saving, seen } = await api.app.db.transaction().execute(async (db) => {
		const reader = { db, tenantId: 'local' };
		await seqAt(reader, await databaseTime(reader));
		const saving = api.save('i1', ['a']);
		await vi.waitUntil(async () => (await waiting.execute(db)).rows.length > 0, 30_000);
		const seen = await databaseTime(reader);
		expect(await seqAt(reader, seen)).toBe(0);
		return { saving, seen };
	});

	expect(Date.parse((await saving).finished_at)).toBeGreaterThan(seen.getTime());
	expect(await seqAt({ db: api.app.db, tenantId: 'local' }, seen)).toBe(0);
});
