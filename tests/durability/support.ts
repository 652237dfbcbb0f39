import { fileURLToPath } from 'node:url';
import pg from 'pg';
import { expect, inject, onTestFinished } from 'vitest';
import { Api } from '../../e2e/support/api';
import { launch } from '../launcher/support';

const COMMAND = fileURLToPath(new URL('../../build/cli.js', import.meta.url));

export const PATIENTLY = { timeout: 45_000 };

export function newSchema() {
	return {
		DATABASE_URL: inject('databaseUrl'),
		DATABASE_SCHEMA: `test_${crypto.randomUUID().replaceAll('-', '')}`
	};
}

export function tagwright(settings, ...args) {
	return launch(settings, [process.execPath, COMMAND, ...args]).ended;
}

export async function startConsole(settings) {
	const running = launch(settings);
	const url = await running.address;
	return { ...running, url, api: new Api(url) };
}

export async function connectTo({ DATABASE_URL, DATABASE_SCHEMA }) {
	const client = new pg.Client({
		connectionString: DATABASE_URL,
		options: `-c search_path=${DATABASE_SCHEMA}`
	});
	await client.connect();
	onTestFinished(() => client.end());
	return client;
}

/** The process id of the connection that comes to wait for one of this client's locks. */
export async function blockedBy(client) {
	const waiting = `select pid from pg_locks where not granted and pg_backend_pid() = any(pg_blocking_pids(pid))`;
	const waiters = async () => (await client.query(waiting)).rows;
	await expect.poll(waiters, PATIENTLY).toHaveLength(1);
	return (await waiters())[0].pid;
}
