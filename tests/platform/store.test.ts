import { sql } from 'kysely';
import { expect, test, vi } from 'vitest';
import { cannotOpen } from '$lib/server/platform/startup-error';
import { openConsole, openOwnConsole } from '../support/app';

test('a new store holds only the built-in system tags, when two replicas start together too', async () => {
	const environment = { DATABASE_SCHEMA: `Shared-${crypto.randomUUID()}` };
	const replicas = await Promise.all([openConsole(environment), openConsole(environment)]);
	for (const tags of await Promise.all(replicas.map((api) => api.read('/api/tags')))) {
		expect(tags.map(({ text }) => text)).toEqual([
			'$archived',
			'$certificate',
			'$featured',
			'$locked'
		]);
	}
	expect(await replicas[0].read('/api/operations')).toEqual([]);
	expect(await replicas[1].send('/readyz')).toMatchObject({ status: 200 });
});

test('a store from a newer version is refused', async () => {
	const api = await openOwnConsole();
	await api.app.db
		.updateTable('module_info')
		.set({ value: '999' })
		.where('key', '=', 'CURRENT_SCHEMA_VERSION')
		.execute();
	await expect(api.openAgain()).rejects.toThrow('written by a newer Tagwright');
});

test('the database is told to give up on a silent replica, whose locks would stop the others', async () => {
	const { app } = await openOwnConsole();
	const { rows } = await sql`select name from pg_settings
		where name like 'tcp%' and source = 'session' and setting::int > 0`.execute(app.db);
	expect(rows).toHaveLength(4);
});

test.each([
	['self-signed certificate', /sslrootcert=/],
	['unable to get local issuer certificate', /sslrootcert=/],
	['self-signed certificate in certificate chain', /sslrootcert=/],
	['unable to verify the first certificate', /sslrootcert=/],
	["Hostname/IP does not match certificate's altnames: IP: 10.0.0.1", /host name/],
	['certificate has expired', /renew/],
	['password authentication failed', /check DATABASE_URL/]
])('a database that fails with “%s” is explained', (message, remedy) => {
	expect(cannotOpen(new Error(message)).message).toMatch(remedy);
});

test('a certificate that is refused after the start is an outage, and the log says what to do', async () => {
	const api = await openOwnConsole();
	vi.spyOn(api.app, 'checkReady').mockRejectedValue(new Error('self-signed certificate'));
	expect(await api.send('/readyz')).toMatchObject({
		status: 503,
		errorCode: 'DATABASE_UNAVAILABLE',
		isRetryable: true
	});
	expect(api.logs.find(({ status }) => status === 503).diagnosis).toMatch(/sslrootcert=/);
});
