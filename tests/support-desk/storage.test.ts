import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { sql } from 'kysely';
import { expect, onTestFinished, test } from 'vitest';
import { openConsole, openOwnConsole } from '../support/app';
import { migratedStore } from '../support/store';
import { lookUp, storedTraces } from './setup';

/** A line to the test's database that can be cut and mended. */
async function databaseLine({ DATABASE_URL }) {
	const url = new URL(DATABASE_URL);
	const { hostname, port } = url;
	const sockets = new Set();
	const server = createServer((near) => {
		const far = connect(Number(port), hostname);
		for (const socket of [near, far]) sockets.add(socket.on('error', () => {}));
		near.pipe(far).pipe(near);
	});
	const mend = (at) => once(server.listen(at, '127.0.0.1'), 'listening');
	const cut = () => {
		server.close();
		for (const socket of sockets) socket.destroy();
	};
	await mend(0);
	url.host = `127.0.0.1:${server.address().port}`;
	onTestFinished(cut);
	return { url: url.href, cut, mend: () => mend(Number(url.port)) };
}

test('with the database down, a failure has its ID and its log line, and its trace follows later', async () => {
	const store = await migratedStore();
	const line = await databaseLine(store);
	const api = await openConsole({ ...store, DATABASE_URL: line.url });
	await api.read('/api/tags');
	line.cut();
	const { correlationId, errorCode } = await api.send('/api/tags');
	expect(errorCode).toBe('DATABASE_UNAVAILABLE');
	expect(api.logs).toContainEqual(expect.objectContaining({ level: 'ERROR', correlationId }));
	await api.app.traces.flush();

	await line.mend();
	expect((await lookUp(api, correlationId)).data.failure.error_code).toBe(errorCode);
});

test('requests go on while traces cannot be written, and only so many traces wait', async () => {
	const api = await openOwnConsole();
	await api.app.db.transaction().execute(async (transaction) => {
		await sql`lock table trace`.execute(transaction);
		await api.operate({ kind: 'create_tag', text: 'a' });
		for (let sent = 0; sent < 2_200; sent++) await api.fetch('/api/nothing');
	});
	await api.app.traces.tidy();
	expect((await storedTraces(api)).length).toBeLessThanOrEqual(2_100);
	expect(api.logs).toContainEqual(expect.objectContaining({ message: 'Traces were dropped' }));

	await sql`drop table trace`.execute(api.app.db);
	await api.operate({ kind: 'create_tag', text: 'b' });
	await api.app.traces.flush();
	expect(api.logs).toContainEqual(expect.objectContaining({ message: 'Could not store traces' }));
});

test('traces expire, and a write’s ID still leads to its operation', async () => {
	const api = await openConsole({ TRACE_RETENTION_DAYS: '2' });
	const { id, correlation_id } = await api.operate({ kind: 'create_tag', text: 'a' });
	const old = await api.send('/api/tags/old');
	await storedTraces(api);
	await sql`update trace set started_at = now() - interval '47 hours'`.execute(api.app.db);
	await api.app.traces.tidy();
	expect(await lookUp(api, old.correlationId)).toMatchObject({ status: 200 });

	await sql`update trace set started_at = now() - interval '49 hours'`.execute(api.app.db);
	expect((await lookUp(api, correlation_id)).data).toMatchObject({
		timeline: [],
		operations: [{ id }]
	});
	await api.app.traces.tidy();
	expect(await storedTraces(api)).toEqual([]);
	expect((await lookUp(api, old.correlationId)).userMessage).toContain('the 2 days');
});

test('a tenant’s oldest traces give way at its size limit, and nobody else’s do', async () => {
	const api = await openConsole({ TRACE_MAX_MB: '0.02' });
	const other = api.as({ tenantId: 'other' });
	const theirs = await other.send('/api/tags/none');
	const replies = [];
	for (let sent = 0; sent < 100; sent++) replies.push(await api.send('/api/tags/none'));
	await storedTraces(api);
	await api.app.traces.tidy();

	const ours = (await storedTraces(api)).filter(({ tenant_id }) => tenant_id === 'local');
	expect(ours.reduce((sum, { bytes }) => sum + bytes, 0)).toBeLessThanOrEqual(0.02 * 1024 ** 2);
	expect(await lookUp(api, replies[0].correlationId)).toMatchObject({ status: 404 });
	expect(await lookUp(api, replies.at(-10).correlationId)).toMatchObject({ status: 200 });
	expect(await lookUp(other, theirs.correlationId)).toMatchObject({ status: 200 });
});

test.each(['0', 'soon', '1e9'])('a retention of %s days stops the start', async (days) => {
	await expect(openConsole({ TRACE_RETENTION_DAYS: days })).rejects.toThrow(
		/^TRACE_RETENTION_DAYS must be a number/
	);
});
