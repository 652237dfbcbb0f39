import { spawn } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { startEmbeddedPostgres } from '../../src/cli/postgres';
import { findProcess } from '../../src/cli/postgres/processes';
import { restoreLinks } from '../../src/cli/postgres/programs';
import { postmasterOf, temporaryFolder } from './support';

async function start(dataDir, warn?) {
	const database = await startEmbeddedPostgres(dataDir, warn);
	onTestFinished(database.stop);
	return database;
}

async function query(url, sql) {
	const client = new pg.Client(url);
	await client.connect();
	return (await client.query(sql).finally(() => client.end())).rows;
}

async function folderWithData() {
	const dataDir = temporaryFolder();
	const database = await start(dataDir);
	await query(database.url, `create table note as select 'kept' as text`);
	await database.stop();
	return dataDir;
}

test('the database is durable, speaks Unicode, and lets in only who has the password', async () => {
	const dataDir = join(temporaryFolder(), 'dätä with spaces');
	const { url } = await start(dataDir);

	expect(
		await query(
			url,
			`select lower('ÉΣ') as lower, current_setting('fsync') as fsync,
				current_setting('listen_addresses') as address,
				current_setting('unix_socket_directories') as sockets`
		)
	).toEqual([{ lower: 'éσ', fsync: 'on', address: '127.0.0.1', sockets: '' }]);
	expect(fs.statSync(dataDir).mode & 0o777).toBe(0o700);
	expect(fs.statSync(join(dataDir, 'password')).mode & 0o777).toBe(0o600);
	const wrong = Object.assign(new URL(url), { password: 'wrong' });
	await expect(query(wrong.href, 'select 1')).rejects.toThrow('password authentication failed');
});

test('a database that dies comes back at the same address', async () => {
	const dataDir = await folderWithData();
	const warnings: string[] = [];
	const { url } = await start(dataDir, (message) => warnings.push(message));

	process.kill(postmasterOf(dataDir), 'SIGKILL');

	await expect.poll(() => warnings[0], { timeout: 30_000 }).toContain('starting it again');
	await expect.poll(() => query(url, 'table note'), { timeout: 30_000 }).toHaveLength(1);
});

test('a copy of the folder opens, even without its password file or its permissions', async () => {
	const copy = temporaryFolder();
	fs.cpSync(await folderWithData(), copy, { recursive: true });
	fs.rmSync(join(copy, 'password'));
	fs.chmodSync(join(copy, 'postgres'), 0o755);

	expect(await query((await start(copy)).url, 'table note')).toEqual([{ text: 'kept' }]);
});

test('a program that has inherited a process id from before a reboot is left alone', async () => {
	const dataDir = await folderWithData();
	const bystander = spawn('sleep', ['60']);
	onTestFinished(() => void bystander.kill());
	fs.writeFileSync(join(dataDir, 'postgres', 'postmaster.pid'), `${bystander.pid}\n`);
	fs.writeFileSync(join(dataDir, `in-use-by-${bystander.pid}`), 'an earlier boot');

	expect(await query((await start(dataDir)).url, 'table note')).toEqual([{ text: 'kept' }]);
	expect(findProcess(bystander.pid)).toBeDefined();
});

test('a folder from another major version is refused and left as it was', async () => {
	const dataDir = temporaryFolder();
	fs.mkdirSync(join(dataDir, 'postgres'));
	fs.writeFileSync(join(dataDir, 'postgres', 'PG_VERSION'), '17\n');

	await expect(start(dataDir)).rejects.toThrow(
		/made by PostgreSQL 17 and this Tagwright has 18.*copy of it with PostgreSQL 17.*backup.*restore/
	);
	expect(fs.readdirSync(dataDir, { recursive: true })).toEqual(['postgres', 'postgres/PG_VERSION']);
});

test('links that a skipped install script did not make are made', async () => {
	const native = temporaryFolder();
	const links = [{ source: 'native/lib/libpq.so.5.18', target: 'native/lib/libpq.so.5' }];
	fs.writeFileSync(join(native, 'pg-symlinks.json'), JSON.stringify(links));
	fs.mkdirSync(join(native, 'lib'));
	fs.writeFileSync(join(native, 'lib', 'libpq.so.5.18'), '');

	await restoreLinks(native);
	await restoreLinks(native);

	expect(fs.readlinkSync(join(native, 'lib', 'libpq.so.5'))).toBe('libpq.so.5.18');
});
