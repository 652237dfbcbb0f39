import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { ensureBuilt } from '../../scripts/prepare.js';
import { launch } from '../launcher/support';
import { openConsole } from '../support/app';
import { expectSoundStore } from '../support/invariants';
import { blockedBy, connectTo, newSchema, PATIENTLY, startConsole } from './support';

beforeAll(ensureBuilt, 300_000);

async function post(url, path, body) {
	const response = await fetch(url + path, {
		method: 'POST',
		body: typeof body === 'string' ? body : JSON.stringify(body)
	});
	return response.json();
}

/** Stops the server dead while the operation's transaction has changed links, and has yet to commit. */
async function killDuring(store, server, start) {
	const client = await connectTo(store);
	await client.query('begin; lock table change_set in share mode');
	const { data } = await start();
	await blockedBy(client);
	await server.stop('SIGKILL');
	await client.query('rollback');
	return data;
}

async function statusOf({ api }, { id }) {
	return (await api.get(`/api/operations/${id}`)).status;
}

test('a first start killed among its migrations leaves no table, and the next starts afresh', async () => {
	const store = newSchema();
	const client = await connectTo(store);
	await client.query(`create schema ${store.DATABASE_SCHEMA}`);
	// A late migration creates this table too, and has to wait for the outcome here.
	await client.query('begin; create table tag_mark ()');
	const killed = launch(store);
	await blockedBy(client);
	await killed.stop('SIGKILL');
	await client.query('rollback');

	const tables = await client.query('select from pg_tables where schemaname = current_schema()');
	expect(tables.rowCount).toBe(0);
	await (await openConsole(store)).save('i1', ['a']);
});

test('a merge and its undo, each killed half-way, are finished once: by a restart, and by another replica', async () => {
	const store = newSchema();
	const first = await startConsole(store);
	await first.api.seed({ i1: ['auto'], i2: ['auto', 'car'] });
	const request = {
		kind: 'merge_tags',
		source_ids: [(await first.api.tag('auto')).id],
		target_id: (await first.api.tag('car')).id
	};
	const merge = await killDuring(store, first, () => post(first.url, '/api/operations', request));
	const client = await connectTo(store);
	expect((await client.query('select from item__tag')).rowCount).toBe(3);

	const [second, third] = await Promise.all([startConsole(store), startConsole(store)]);
	await expect.poll(() => statusOf(second, merge), PATIENTLY).toBe('done');
	expect(await second.api.tag('auto')).toMatchObject({ text: 'car', usage_count: 2 });

	const undo = await killDuring(store, second, () =>
		post(second.url, '/api/operations', { kind: 'undo', operation_id: merge.id })
	);
	await expect.poll(() => statusOf(third, undo), PATIENTLY).toBe('done');
	const api = await openConsole(store);
	expect(await api.library()).toEqual({ i1: ['auto'], i2: ['auto', 'car'] });
	expect((await client.query('select from change_set')).rowCount).toBe(4);
	await expectSoundStore(api);
}, 120_000);

test('an import killed between its batches carries on where it was', async () => {
	const store = newSchema();
	const server = await startConsole(store);
	const client = await connectTo(store);
	// Every batch but the first waits here, so the kill comes with part of the file committed.
	await client.query(`
		create function hold() returns trigger language plpgsql as $$ begin
			if exists (select from change_set) then perform pg_advisory_xact_lock(hashtext(current_schema())); end if;
			return new;
		end $$;
		create trigger hold before insert on change_set for each row execute function hold();
		select pg_advisory_lock(hashtext(current_schema()))`);
	const rows = Array.from({ length: 9_000 }, (_, n) => `i${n},Item ${n},a|b|c|t${n % 50}`);
	const { data } = await post(
		server.url,
		'/api/imports?filename=a.csv',
		['id,title,tags', ...rows].join('\n')
	);
	const progress = async () => (await server.api.get(`/api/operations/${data.id}`)).progress.done;
	await expect.poll(progress, PATIENTLY).toBeGreaterThan(0);
	expect(await progress()).toBeLessThan(9_000);
	await server.stop('SIGKILL');
	await client.query('select pg_advisory_unlock_all()');

	const api = await openConsole(store);
	expect(await api.finished(data)).toMatchObject({
		status: 'done',
		result: { items_created: 9_000, tags_created: 53 }
	});
	expect(await api.tag('a')).toMatchObject({ usage_count: 9_000 });
	await expectSoundStore(api);
}, 120_000);

/** A relay to the test database that can be unplugged. */
async function relayTo(databaseUrl) {
	const address = new URL(databaseUrl);
	const target = { host: address.hostname, port: Number(address.port) };
	const sockets = new Set();
	const relay = createServer((near) => {
		const far = connect(target);
		for (const socket of [near, far]) sockets.add(socket.on('error', () => {}));
		near.pipe(far).pipe(near);
	});
	const plugIn = (port = Number(address.port)) =>
		once(relay.listen(port, '127.0.0.1'), 'listening');
	const unplug = () => {
		relay.close();
		for (const socket of sockets) socket.destroy();
	};
	await plugIn(0);
	address.host = `127.0.0.1:${relay.address().port}`;
	onTestFinished(unplug);
	return { url: address.href, plugIn, unplug };
}

test('a caller whose change was stored before the database went away is given it to follow', async () => {
	const store = newSchema();
	const relay = await relayTo(store.DATABASE_URL);
	const api = await openConsole({ ...store, DATABASE_URL: relay.url });
	await api.seed({ i1: ['a'] });
	const client = await connectTo(store);
	await client.query('begin; lock table change_set in share mode');
	const replying = api.start({ kind: 'create_tag', text: 'b' });
	await blockedBy(client);
	relay.unplug();
	const reply = await replying;
	expect(reply.status).toBe(202);

	await client.query('rollback');
	await relay.plugIn();
	expect(await api.finished(reply.data)).toMatchObject({ status: 'done' });
});

test('when the database goes away mid-operation, the console says so, and recovers by itself', async () => {
	const store = newSchema();
	const relay = await relayTo(store.DATABASE_URL);
	const server = await startConsole({ ...store, DATABASE_URL: relay.url });
	await server.api.seed({ acknowledged: ['a'] });
	const outage = { stop: relay.unplug };
	const request = { kind: 'save_item', ref: 'under way', title: '', tags: ['a'] };
	const save = await killDuring(store, outage, () => post(server.url, '/api/operations', request));

	const statuses = () =>
		Promise.all(['/livez', '/readyz'].map(async (path) => (await fetch(server.url + path)).status));
	expect(await statuses()).toEqual([200, 503]);
	expect(await post(server.url, '/api/operations', request)).toMatchObject({
		errorCode: 'DATABASE_UNAVAILABLE',
		isRetryable: true
	});

	await relay.plugIn();
	await expect.poll(statuses, PATIENTLY).toEqual([200, 200]);
	await expect.poll(() => statusOf(server, save), PATIENTLY).toBe('done');
	expect(await server.api.tag('a')).toMatchObject({ usage_count: 2 });
}, 120_000);
