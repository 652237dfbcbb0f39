import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { beforeAll, expect, inject, onTestFinished, test, vi } from 'vitest';
import { ensureBuilt } from '../../scripts/prepare.js';
import { openConsole } from '../support/app';
import { holdTable } from '../support/hold-table';
import { launch } from './support';

beforeAll(ensureBuilt, 300_000);

const store = () => ({
	DATABASE_URL: inject('databaseUrl'),
	DATABASE_SCHEMA: `launcher_${crypto.randomUUID()}`
});

test('a body that is refused unread does not hold up the next request on its connection', async () => {
	const address = await launch(store()).address;
	const agent = new Agent({ keepAlive: true, maxSockets: 1 });
	onTestFinished(() => agent.destroy());
	const sockets = new Set();
	async function statusOf(path, body, headers) {
		const asking = request(address + path, { agent, method: body ? 'POST' : 'GET', headers });
		const [[response]] = await Promise.all([
			once(asking, 'response'),
			once(asking.end(body), 'finish')
		]);
		sockets.add(asking.socket);
		await once(response.resume(), 'end');
		return response.statusCode;
	}

	const body = Buffer.alloc(1_100_000, ' ');
	for (const [path, headers, status] of [
		['/api/operations', {}, 413],
		['/api/operations', { 'transfer-encoding': 'chunked' }, 413],
		['/api/imports?mode=none', {}, 400],
		['/aoh/tags', {}, 405],
		['/api/nothing', {}, 404]
	]) {
		expect(await statusOf(path, body, headers)).toBe(status);
		expect(await statusOf('/livez')).toBe(200);
	}
	expect(sockets.size).toBe(1);
});

test('a preview stops when its caller hangs up after sending the whole file', async () => {
	const settings = store();
	const api = await openConsole(settings);
	const server = launch(settings);
	const address = await server.address;
	const held = await holdTable(api, 'import_batch');

	const asking = request(`${address}/api/imports?dry_run=true`, { method: 'POST' });
	asking.on('error', () => {}).end('id,tags\n1,a');
	await held.waitedFor();
	asking.destroy();
	// By the time that it has answered another connection, the server has seen this one close.
	await fetch(`${address}/readyz`);
	await held.release();

	const line = () => server.lines.find((text) => text.includes('/api/imports'));
	expect(await vi.waitUntil(line, 30_000)).toContain('REQUEST_CANCELLED');
});
