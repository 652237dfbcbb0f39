import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { openConsole, openOwnConsole } from '../support/app';
import { holdTable } from '../support/hold-table';

const FILE = 'id,tags\n1,a';
const RUNNING_AT_ONCE = 3;

test.each([
	['a plain import', ''],
	['a file source', '&source=shop']
])('abandoned previews of %s stop, whether they were running or waiting', async (_, query) => {
	const api = await openOwnConsole();
	// A sequence keeps its count through the previews' rollbacks.
	await sql`create sequence stagings;
		create function count_staging() returns trigger language plpgsql as
			$$ begin perform nextval('stagings'); return null; end $$;
		create trigger counted after insert on import_batch execute function count_staging()`.execute(
		api.app.db
	);
	const preview = (signal) =>
		api.send(`/api/imports?dry_run=true${query}`, { method: 'POST', body: FILE, signal });
	const held = await holdTable(api, 'import_batch');
	const leaving = new AbortController();
	const previews = Array.from({ length: 20 }, () => preview(leaving.signal));
	await held.waitedFor(RUNNING_AT_ONCE);
	leaving.abort();
	await held.release();

	const codes = (await Promise.all(previews)).map(({ errorCode }) => errorCode);
	expect(codes).toEqual(Array(20).fill('REQUEST_CANCELLED'));
	const { rows } =
		await sql`select last_value, (select count(*) from import_batch) as left from stagings`.execute(
			api.app.db
		);
	expect(rows).toEqual([{ last_value: RUNNING_AT_ONCE, left: 0 }]);
	expect((await preview()).data).toMatchObject({ items_created: 1 });
});

test('any preview stops when it is abandoned, but an import whose file has arrived is done', async () => {
	const api = await openConsole();
	const abandoned = (path, body) =>
		api.send(path, { method: 'POST', body, signal: AbortSignal.abort() });
	expect(
		await abandoned('/api/operations/preview', '{"kind":"create_tag","text":"b"}')
	).toMatchObject({ errorCode: 'REQUEST_CANCELLED' });

	await api.finished((await abandoned('/api/imports', FILE)).data);
	expect(await api.library()).toEqual({ 1: ['a'] });
});
