import { sql } from 'kysely';
import { expect, test, vi } from 'vitest';
import { openOwnConsole } from '../support/app';
import { expectSoundStore } from '../support/invariants';
import { importFile, previewFile, stagedBatches, upload } from './support';

const ITEMS = 990;
const SHARED = Array.from({ length: 60 }, (_, at) => `t${at}`);
/** Heavy enough for several batches. The last row returns to the first item. */
const FILE = [
	'id,tags',
	...Array.from({ length: ITEMS }, (_, at) => `${at + 1},${SHARED.join('|')}`),
	'1,late'
].join('\n');
const COUNTS = { ...Object.fromEntries(SHARED.map((name) => [name, ITEMS])), late: 1 };

const itemCount = async (client) => (await client.send('/api/items')).page.total_records;

/** Runs `statement` inside the batch of one item, the last unless given, when the earlier ones are committed. */
function inBatch({ app }, statement, ref = ITEMS) {
	const trigger = `
		create function interfere() returns trigger language plpgsql as $$ begin ${statement}; return new; end $$;
		create trigger interfere before insert on item for each row when (new.ref = '${ref}')
			execute function interfere()`;
	return sql.raw(trigger).execute(app.db);
}

/** Starts the import, holds it in that batch while `meanwhile` runs, and lets it end. */
async function interrupt(admin, meanwhile, ref) {
	const lock = `hashtext('${admin.app.settings.DATABASE_SCHEMA}')`;
	await inBatch(admin, `perform pg_advisory_xact_lock(${lock})`, ref);
	const started = await admin.app.db.transaction().execute(async (gate) => {
		await sql.raw(`select pg_advisory_xact_lock(${lock})`).execute(gate);
		const { data } = await upload(admin, FILE);
		const waiting = sql`select pid from pg_locks where not granted and pg_backend_pid() = any(pg_blocking_pids(pid))`;
		const { pid } = await vi.waitUntil(async () => (await waiting.execute(gate)).rows[0], 30_000);
		expect(await itemCount(admin)).toBeGreaterThan(0);
		await meanwhile(data, pid);
		return data;
	});
	return admin.finished(started);
}

test('an import of several batches is one operation, which undoes and redoes whole', async () => {
	const admin = await openOwnConsole();
	const effect = { items_changed: ITEMS, items_created: ITEMS, tags_created: SHARED.length + 1 };
	expect(await previewFile(admin, FILE)).toMatchObject(effect);
	const operation = await importFile(admin, FILE);
	expect(operation).toMatchObject({ result: effect, progress: { done: ITEMS, total: ITEMS } });
	const sets = await admin.app.db.selectFrom('change_set').select('seq').execute();
	expect(sets.length).toBeGreaterThan(2);
	expect(await stagedBatches(admin)).toEqual([]);

	const undone = await admin.undo(operation);
	expect([await admin.counts(), await itemCount(admin)]).toEqual([{}, 0]);
	await admin.undo(undone);
	expect([await admin.counts(), await itemCount(admin)]).toEqual([COUNTS, ITEMS]);
});

test('a cancelled import takes back its batches, and keeps what was there', async () => {
	const admin = await openOwnConsole();
	await admin.seed({ 1: ['t0'] });
	const operation = await interrupt(admin, ({ id }) => admin.post(`/api/operations/${id}/cancel`));
	expect(operation.status).toBe('cancelled');
	expect([await admin.counts(), await admin.library()]).toEqual([{ t0: 1 }, { 1: ['t0'] }]);
	expect(await stagedBatches(admin)).toEqual([]);
});

test('a later batch follows a merge made since its tags were looked up', async () => {
	const admin = await openOwnConsole();
	const merge = async () => {
		const [target_id, ...source_ids] = await admin.ids(['t1', 't0']);
		expect((await admin.start({ kind: 'merge_tags', source_ids, target_id })).status).toBe(202);
	};
	const operation = await interrupt(admin, merge, Math.round(ITEMS * 0.6));
	expect(operation.result.report.resolved_names).toEqual([{ name: 't0', tag: 't1' }]);
	expect(await admin.counts()).toEqual({ ...COUNTS, t0: undefined });
	await expectSoundStore(admin);
});

test('an import that fails half-way takes back its batches', async () => {
	const admin = await openOwnConsole();
	await inBatch(admin, `raise exception 'The disk is full'`);
	await upload(admin, FILE);
	const [started] = await admin.read('/api/operations');
	expect((await admin.finished(started)).status).toBe('failed');
	expect([await admin.counts(), await itemCount(admin)]).toEqual([{}, 0]);
	expect(await stagedBatches(admin)).toEqual([]);
});

test('after a crash, another process resumes an import and repeats nothing', async () => {
	const admin = await openOwnConsole();
	const operation = await interrupt(admin, async (_, pid) => {
		const stopped = admin.app.worker.stop();
		await sql`select pg_terminate_backend(${pid})`.execute(admin.app.db);
		await stopped;
		await admin.openAgain();
	});
	expect(operation).toMatchObject({ status: 'done', result: { items_created: ITEMS } });
	expect(await admin.counts()).toEqual(COUNTS);
});

test('a repeated Idempotency-Key gives the first import, and leaves nothing staged', async () => {
	const admin = await openOwnConsole();
	const send = (file) => upload(admin, file, '', { 'idempotency-key': 'once' });
	const replies = [
		...(await Promise.all([send('id,tag\n1,a'), send('id,tag\n1,a')])),
		await send('')
	];
	expect(new Set(replies.map(({ data }) => data.id)).size).toBe(1);
	await admin.finished(replies[0].data);
	expect(await admin.read('/api/operations')).toHaveLength(1);
	expect(await stagedBatches(admin)).toEqual([]);
});

test('staging that a crash left behind is cleared once it is stale', async () => {
	const admin = await openOwnConsole();
	await sql`
		insert into import_batch (stage_id, done, tenant_id, created_at, groups) values
			(gen_random_uuid(), 1, 'local', now() - interval '1 day', '[]'),
			(gen_random_uuid(), 2, 'local', now(), '[]')`.execute(admin.app.db);
	await importFile(admin, 'id,tag\n1,a');
	expect(await stagedBatches(admin)).toEqual([{ done: 2 }]);
});
