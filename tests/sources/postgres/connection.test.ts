import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { splitAddress } from '$lib/server/exchange/connectors/postgres/address';
import { listTables } from '$lib/server/exchange/connectors/postgres/inspect';
import { aContext, BLOG, BLOG_MAPPING, loginTo, remoteAt } from './source';
import { openApplicationDatabase } from './support';

const changed = (url: string, parts: Partial<URL>) => Object.assign(new URL(url), parts).href;

/** A server of our own that hangs up on every caller. */
async function openRudeServer() {
	const seen = { calls: 0 };
	const server = createServer((socket) => {
		seen.calls++;
		socket.resetAndDestroy();
	});
	await once(server.listen(0, '127.0.0.1'), 'listening');
	onTestFinished(() => void server.close());
	return { seen, url: `postgres://ada@127.0.0.1:${(server.address() as AddressInfo).port}/app` };
}

/** Refuses every caller as a connection pooler does, with one state for every cause. */
async function openPooler(message: string) {
	const fields = Buffer.from(`SFATAL\0C08P01\0M${message}\0\0`);
	const head = Buffer.from('E    ');
	head.writeInt32BE(fields.length + 4, 1);
	const server = createServer((socket) =>
		socket.on('error', () => {}).once('data', () => socket.end(Buffer.concat([head, fields])))
	);
	await once(server.listen(0, '127.0.0.1'), 'listening');
	onTestFinished(() => void server.close());
	return `postgres://ada:pw@127.0.0.1:${(server.address() as AddressInfo).port}/app?sslmode=disable`;
}

describe('an address', () => {
	it.each([
		['postgres://ada:p%40ss@db.test:6432/app', 'postgres://ada@db.test:6432/app', 'p@ss'],
		[
			'postgresql://db.test/app?user=ada&password=a+b&sslpassword=c&sslmode=require',
			'postgresql://ada@db.test/app?sslmode=require',
			'a+b'
		],
		['postgres://ada@[::1]/my%20app', 'postgres://ada@[::1]/my%20app', undefined]
	])('%s is shown without its password', (url, shown, password) => {
		expect(splitAddress(url)).toEqual({ url: shown, password });
	});

	it.each([
		'mysql://ada:hunter2@db.test/app',
		'postgres://ada:12/hunter2@db.test/app',
		'postgres://ada:hunter2@one.test,two.test/app',
		'postgres://ada:hunter2@%2Fsockets/app',
		'postgres://ada:hunter2@db.test/app?host=other.test',
		'postgres://ada:hunter2@db.test/app?hostaddr=other.test',
		'postgres://ada:hunter2@db.test/app?sslmode=hunter2',
		'postgres://:hunter2@db.test/app',
		'postgres://ada%00options:hunter2@db.test/app'
	])('%s is refused without being quoted', (url) => {
		const problem = expect.not.stringContaining('hunter2');
		expect(() => splitAddress(url)).toThrow(
			expect.objectContaining({ code: 'INVALID_INPUT', values: { problem } })
		);
	});
});

describe('connecting', () => {
	it('calls no host that is not allowed, and reads no file for a signed-in user', async () => {
		const { url, seen } = await openRudeServer();
		const refusal = new Error('Not allowed');
		const requireHost = () => {
			throw refusal;
		};
		await expect(listTables(loginTo(url), aContext({ requireHost }))).rejects.toBe(refusal);
		await expect(
			listTables(loginTo(`${url}?sslrootcert=package.json`), aContext({ mayReadFiles: false }))
		).rejects.toMatchObject({ code: 'INVALID_INPUT' });
		expect(seen.calls).toBe(0);
		await expect(listTables(loginTo(url), aContext())).rejects.toMatchObject({
			code: 'SOURCE_UNREACHABLE'
		});
	});

	it('explains a wrong password or database, and missing encryption', async () => {
		const app = await openApplicationDatabase(BLOG);
		for (const [parts, code] of [
			[{ password: 'hunter2' }, 'SOURCE_SIGN_IN_FAILED'],
			[{ pathname: '/nowhere' }, 'SOURCE_MISMATCH'],
			[{ search: '?sslmode=verify-full' }, 'SOURCE_UNREACHABLE']
		] as const) {
			const context = aContext();
			const login = loginTo(changed(app.url, parts));
			await expect(listTables(login, context)).rejects.toMatchObject({
				code,
				upstream: { service: 'PostgreSQL', method: 'CONNECT' }
			});
			expect(context.trace.entry().calls).toMatchObject([{ method: 'CONNECT', has_failed: true }]);
			expect([...context.trace.secrets]).toEqual([login.password]);
		}
	});

	it.each([
		['SASL authentication failed', 'password'],
		['password authentication failed', 'password'],
		['no such database: app', 'no database'],
		['no more connections allowed (max_client_conn)', 'too busy']
	])('explains a pooler’s “%s”', async (message, cause) => {
		await expect(listTables(loginTo(await openPooler(message)), aContext())).rejects.toMatchObject({
			values: { problem: expect.stringContaining(cause) }
		});
	});

	it('takes nothing from the server’s own PG variables', async () => {
		const app = await openApplicationDatabase(BLOG);
		const login = loginTo(await app.urlWithRights('select on post'));
		onTestFinished(() => void vi.unstubAllEnvs());
		vi.stubEnv('PGPASSWORD', login.password);
		vi.stubEnv('PGOPTIONS', '-c no_such_setting=1');
		vi.stubEnv('PGSSLMODE', 'verify-full');
		expect(await listTables(login, aContext())).toHaveLength(1);
		await expect(listTables({ ...login, password: undefined }, aContext())).rejects.toMatchObject({
			code: 'SOURCE_SIGN_IN_FAILED'
		});
	});

	it('reports a connection that is lost half-way as the source’s failure', async () => {
		const app = await openApplicationDatabase(
			`${BLOG} insert into post (title) select 'More' from generate_series(1, 6000)`
		);
		const hangUp = () =>
			app.query(`select pg_terminate_backend(pid, 5000) from pg_stat_activity
				where datname = current_database() and application_name = 'tagwright'`);
		const remote = remoteAt(app.url, BLOG_MAPPING);
		const lost = { code: 'SOURCE_UNREACHABLE' };
		const reading = remote.read(async (reader) => {
			for await (const batch of reader.allItems()) if (batch.length > 0) await hangUp();
		});
		await expect(reading).rejects.toMatchObject(lost);
		await expect(remote.write(hangUp)).rejects.toMatchObject(lost);
	});
});
