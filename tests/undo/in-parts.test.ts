import { sql } from 'kysely';
import { expect, test, vi } from 'vitest';
import { importFile } from '../import/support';
import { pulledBlog } from '../sources/support';
import { openOwnConsole } from '../support/app';
import { expectSoundStore } from '../support/invariants';
import { migratedStore } from '../support/store';
import { retag, undoAll, undoOf } from './support';

const ITEMS = 900;
const NAMES = Array.from({ length: 60 }, (_, at) => `t${at}`);
const FILE = [
	'id,tags',
	...Array.from({ length: ITEMS }, (_, at) => `${at + 1},${NAMES.join('|')}`)
].join('\n');
const ALL = Object.fromEntries(NAMES.map((name) => [name, ITEMS]));

const itemCount = async (api) => (await api.send('/api/items')).page.total_records;

/** Starts a request, holds it at the first item and then at the last, and lets it end. */
async function interrupt(api, request, { first = async () => {}, last = async () => {} }) {
	const lock = `hashtext('${api.app.settings.DATABASE_SCHEMA}')`;
	// Slow enough that a part ends after the first item, however quick the machine.
	await sql
		.raw(
			`create or replace function hold() returns trigger language plpgsql as $$ begin
				perform pg_advisory_xact_lock_shared(${lock}, new.ref::int), pg_sleep(0.11); return new; end $$;
			create or replace trigger hold before update on item for each row
				when (new.ref in ('1', '${ITEMS}')) execute function hold()`
		)
		.execute(api.app.db);
	const started = await api.app.db.connection().execute(async (gate) => {
		await sql
			.raw(`select pg_advisory_lock(${lock}, 1), pg_advisory_lock(${lock}, ${ITEMS})`)
			.execute(gate);
		const { data } = await api.start(request);
		for (const [ref, meanwhile] of [
			[1, first],
			[ITEMS, last]
		]) {
			const waiting = sql`select pid from pg_locks
				where not granted and objid = ${ref} and pg_backend_pid() = any(pg_blocking_pids(pid))`;
			const { pid } = await vi.waitUntil(async () => (await waiting.execute(gate)).rows[0], 30_000);
			await meanwhile(data, pid);
			await sql.raw(`select pg_advisory_unlock(${lock}, ${ref})`).execute(gate);
		}
		return data;
	});
	return api.finished(started);
}

test('an edit gets in between the parts of a large undo, which shows its progress and keeps the edit', async () => {
	const api = await openOwnConsole();
	const imported = await importFile(api, FILE);
	const preview = await api.preview(undoOf(imported));
	expect(preview).toMatchObject({ items_changed: ITEMS, tags_changed: NAMES.length });
	let edit;
	const undo = await interrupt(api, undoOf(imported), {
		first: async () => (edit = (await api.start(retag(`${ITEMS - 1}`, { add: ['t0'] }))).data),
		async last({ id }) {
			expect(await api.read(`/api/operations/${edit.id}`)).toMatchObject({ status: 'done' });
			const { progress } = await api.read(`/api/operations/${id}`);
			expect(progress).toEqual({ done: ITEMS - (await itemCount(api)), total: ITEMS });
			expect(progress.done).toBeGreaterThan(0);
			expect(await api.post('/api/operations/preview', undoOf(imported))).toMatchObject({
				status: 409
			});
		}
	});
	expect(undo).toMatchObject({
		status: 'done',
		result: { items_changed: ITEMS, items_skipped: 1 }
	});
	expect([await api.library(), await api.counts()]).toEqual([{ [ITEMS - 1]: ['t0'] }, { t0: 1 }]);
	await expectSoundStore(api);
});

test('a cancelled undo, redo or rewind puts back what its parts did, and can be tried again', async () => {
	const api = await openOwnConsole();
	const imported = await importFile(api, FILE);
	const merge = await api.merge(['t1'], 't0');
	const merged = await api.counts();
	const cancel = { last: ({ id }) => api.post(`/api/operations/${id}/cancel`) };
	for (const request of [undoAll(imported, merge), { kind: 'rewind', to: imported.created_at }]) {
		expect(await interrupt(api, request, cancel)).toMatchObject({ status: 'cancelled' });
		expect([await api.counts(), await itemCount(api)]).toEqual([merged, ITEMS]);
		expect(await api.read(`/api/operations/${imported.id}`)).toMatchObject({
			undone_by: null,
			is_undone: false
		});
	}
	await api.undo(merge);
	const undo = await api.undo(imported);
	expect(await interrupt(api, undoOf(undo), cancel)).toMatchObject({ status: 'cancelled' });
	expect([await api.counts(), await itemCount(api)]).toEqual([{}, 0]);
	await api.undo(undo);
	expect(await api.counts()).toEqual(ALL);
	await expectSoundStore(api);
}, 120_000);

test('after a crash, another process finishes a large undo and counts nothing twice', async () => {
	const api = await openOwnConsole();
	const undo = await interrupt(api, undoOf(await importFile(api, FILE)), {
		async last(_, pid) {
			const stopped = api.app.worker.stop();
			await sql`select pg_terminate_backend(${pid})`.execute(api.app.db);
			await stopped;
			await api.openAgain();
		}
	});
	expect(undo).toMatchObject({ status: 'done', result: { items_changed: ITEMS } });
	expect([await api.counts(), await itemCount(api)]).toEqual([{}, 0]);
});

test('a large rewind leaves an item that is edited meanwhile, and no other rewind can start', async () => {
	const api = await openOwnConsole();
	const request = { kind: 'rewind', to: (await importFile(api, FILE)).created_at };
	const rewind = await interrupt(api, request, {
		first: () =>
			api.start({ kind: 'save_item', ref: `${ITEMS - 1}`, title: 'Mine', tags: ['t0', 't1'] }),
		async last() {
			expect(await api.post('/api/operations/preview', request)).toMatchObject({
				errorCode: 'OPERATION_UNDER_WAY'
			});
		}
	});
	expect(rewind.result).toMatchObject({ items_skipped: 1, tags_skipped: 2 });
	expect(await api.library()).toEqual({ [ITEMS - 1]: ['t0', 't1'] });
});

test('cancelling the undo of a deletion leaves whole an item that was edited since it came back', async () => {
	const api = await openOwnConsole();
	await importFile(api, FILE);
	const deletion = await api.operate({ kind: 'delete_items', filter: {} });
	await interrupt(api, undoOf(deletion), {
		first: () => api.start(retag('2', { add: ['new'] })),
		last: ({ id }) => api.post(`/api/operations/${id}/cancel`)
	});
	const library = await api.library();
	expect([Object.keys(library), library[2].length]).toEqual([['2'], NAMES.length + 1]);
});

test('links that arrived under a merged name go back in a large undo, and return if it is cancelled', async () => {
	const posts = { 1001: ['js'], 1002: ['javascript'] };
	const { api, blog } = await pulledBlog(posts, 'a tag table', await migratedStore());
	const merge = await api.merge(['js'], 'javascript');
	await blog.write({ 1003: ['js'] });
	await blog.pull();
	const request = undoAll(merge, await importFile(api, FILE));
	const cancel = { last: ({ id }) => api.post(`/api/operations/${id}/cancel`) };
	expect(await interrupt(api, request, cancel)).toMatchObject({ status: 'cancelled' });
	expect(await api.counts()).toEqual({ ...ALL, javascript: 3 });

	const preview = await api.preview(request);
	expect((await api.operate(request)).result).toMatchObject(preview);
	expect(await api.library()).toEqual({ 1001: ['js'], 1002: ['javascript'], 1003: ['js'] });
	await expectSoundStore(api);
});
