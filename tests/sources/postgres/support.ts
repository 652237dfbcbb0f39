import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { expect, inject, onTestFinished } from 'vitest';

const uniqueName = (prefix: string) => `${prefix}_${randomUUID().replaceAll('-', '')}`;

async function connectTo(url: string) {
	const client = new pg.Client(url);
	client.on('error', () => {});
	await client.connect();
	return client;
}

/** Another application's database, which is dropped when the test ends. */
export async function openApplicationDatabase(sql: string, encoding?: string) {
	const name = uniqueName('application');
	const server = await connectTo(inject('databaseUrl'));
	const encoded = encoding ? `encoding ${encoding} locale_provider libc locale 'C'` : '';
	await server.query(`create database ${name} template template0 strategy file_copy ${encoded}`);
	const address = new URL(inject('databaseUrl'));
	address.pathname = `/${name}`;
	const url = address.href;
	const owner = await connectTo(url);
	const clients = [owner];
	const roles: string[] = [];
	onTestFinished(async () => {
		await Promise.all(clients.map((client) => client.end()));
		await server.query(`drop database ${name} with (force)`);
		for (const role of roles) await server.query(`drop role ${role}`);
		await server.end();
	});
	await owner.query(sql);
	return {
		url,
		query: async (text: string, values?: unknown[]) => (await owner.query(text, values)).rows,
		/** The address of a new account with these rights, such as `select on post, tag`. */
		async urlWithRights(...rights: string[]) {
			const role = uniqueName('account');
			const password = uniqueName('secret');
			await server.query(`create role ${role} login password '${password}'`);
			roles.push(role);
			for (const right of rights) await owner.query(`grant ${right} to ${role}`);
			return Object.assign(new URL(url), { username: role, password }).href;
		},
		async untilSomeoneWaits() {
			const waiting = `select from pg_stat_activity
				where datname = current_database() and wait_event_type = 'Lock'`;
			await expect
				.poll(async () => (await owner.query(waiting)).rowCount, { timeout: 20_000 })
				.toBe(1);
		},
		/** A second connection, to play the application at work. */
		async connect() {
			const client = await connectTo(url);
			clients.push(client);
			return client;
		}
	};
}
