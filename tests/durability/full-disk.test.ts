import { statSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'kysely';
import { beforeAll, expect, test, vi } from 'vitest';
import { ensureBuilt } from '../../scripts/prepare.js';
import { launch, occupyPort, temporaryFolder } from '../launcher/support';
import { openOwnConsole } from '../support/app';
import { newSchema } from './support';

const OUT_OF_SPACE = {
	errorCode: 'OUT_OF_DISK_SPACE',
	userMessage: expect.stringMatching(/^Out of disk space/),
	isRetryable: true
};
/** More than one batch. */
const ITEMS = 8_000;
const FILE = `id,tags\n${Array.from({ length: ITEMS }, (_, at) => `${at},a|b|c`).join('\n')}`;

beforeAll(ensureBuilt, 300_000);

/** Fails writes to the table as a full disk does, and gives the way to make room. */
async function fill({ app }, table, condition = 'true') {
	const run = (statement) => sql.raw(statement).execute(app.db);
	await run(`create or replace function no_room() returns trigger language plpgsql as
			$$ begin raise disk_full; end $$;
		create trigger no_room before insert or update on ${table}
			for each row when (${condition}) execute function no_room()`);
	return () => run(`drop trigger no_room on ${table}`);
}

const importFile = (api) =>
	api.send('/api/imports', { method: 'POST', body: FILE, headers: { 'idempotency-key': 'one' } });
const countItems = async (api) => (await api.send('/api/items?size=1')).page.total_records;

test('a change that finds the disk full says so, and support can trace it once there is room', async () => {
	const api = await openOwnConsole();
	await api.seed({ i1: ['b'] });
	const fillings = [await fill(api, 'tag'), await fill(api, 'trace')];
	const reply = await api.attempt({ kind: 'create_tag', text: 'a' });
	expect(reply).toMatchObject({ status: 507, ...OUT_OF_SPACE });
	await api.app.traces.flush();

	for (const makeRoom of fillings) await makeRoom();
	const { timeline, failure } = await api.read(`/api/support/${reply.correlationId}`);
	expect(timeline.map(({ kind }) => kind)).toEqual(['request', 'operation']);
	expect(failure.next_step).toContain('was full');
});

test('an import that can be neither finished nor taken back says why, and fails once there is room', async () => {
	const api = await openOwnConsole();
	const makeRoom = await fill(api, 'item', `new.ref = '${ITEMS - 1}' or new.is_deleted`);
	const started = (await importFile(api)).data;
	const holdUp = async () => (await api.read(`/api/operations/${started.id}`)).held_up_by;
	expect(await vi.waitUntil(holdUp, 30_000)).toMatchObject(OUT_OF_SPACE);
	expect(await api.send('/readyz')).toMatchObject({ status: 507, ...OUT_OF_SPACE });

	await makeRoom();
	expect(await api.finished(started)).toMatchObject({ status: 'failed', error: OUT_OF_SPACE });
	expect(await countItems(api)).toBe(0);
	await vi.waitUntil(async () => (await api.send('/readyz')).status === 200, 30_000);

	expect(await api.finished((await importFile(api)).data)).toMatchObject({ status: 'done' });
	expect(await countItems(api)).toBe(ITEMS);
});

test('an upload for which the temporary folder has no room gets the same error', async () => {
	const command = ['sh', '-c', 'ulimit -f 16 && exec "$0" build/cli.js', process.execPath];
	const address = await launch(newSchema(), command).address;
	const upload = (body) => fetch(`${address}/api/imports?dry_run=true`, { method: 'POST', body });

	const refused = await upload(FILE);
	expect(refused.status).toBe(507);
	expect(await refused.json()).toMatchObject(OUT_OF_SPACE);
	expect((await upload('id,tags\n1,a')).status).toBe(200);
});

test('a log file that can grow no more does not stop the console', async () => {
	const log = join(temporaryFolder(), 'log');
	const { port, free } = await occupyPort();
	await free();
	const script = 'ulimit -f 1 && exec "$0" build/cli.js > "$1"';
	launch({ ...newSchema(), PORT: `${port}` }, ['sh', '-c', script, process.execPath, log]);
	const refusal = () => fetch(`http://127.0.0.1:${port}/api/tags/none`);
	await vi.waitFor(refusal, 30_000);

	for (let lines = 0; lines < 20; lines++) expect((await refusal()).status).toBe(404);
	expect(statSync(log).size).toBeLessThanOrEqual(1024);
});
