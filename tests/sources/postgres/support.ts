import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { expect, inject, onTestFinished } from 'vitest';
import { emptyDatabase } from '../../support/template';

const uniqueName = (prefix: string) => `${prefix}_${randomUUID().replaceAll('-', '')}`;

async function connectTo(url: string) {
	const client = new pg.Client(url);
	client.on('error', () => {});
	await client.connect();
	return client;
}

/** By encoding, this worker's databases that no test is using. */
const spare = new Map<string | undefined, string[]>();

/** Leaves a database as good as new, for much less than dropping it and making another. */
const EMPTY = `
	select pg_terminate_backend(pid) from pg_stat_activity
	where datname = current_database() and pid <> pg_backend_pid() and backend_type = 'client backend';
	do $$ declare name text; begin
		for name in select nspname from pg_namespace where nspname !~ '^(pg_|information_schema$)' loop
			execute format('drop schema if exists %I cascade', name);
		end loop;
		execute format('alter database %I reset all', current_database());
	end $$;
	create schema public authorization pg_database_owner;
	grant usage on schema public to public`;

async function newDatabase(encoding?: string) {
	const encoded = encoding && `encoding ${encoding} locale_provider libc locale 'C'`;
	return (await emptyDatabase(inject('template'), encoded)).store.DATABASE_URL;
}

/** Another application's database, which is emptied when the test ends. */
export async function openApplicationDatabase(sql: string, encoding?: string) {
	const url = spare.get(encoding)?.pop() ?? (await newDatabase(encoding));
	const owner = await connectTo(url);
	const clients: pg.Client[] = [];
	const roles: string[] = [];
	onTestFinished(async () => {
		await Promise.all(clients.map((client) => client.end()));
		await owner.query('rollback; reset session authorization; reset all');
		await owner.query(EMPTY);
		for (const role of roles) await owner.query(`drop role ${role}`);
		await owner.end();
		spare.set(encoding, [...(spare.get(encoding) ?? []), url]);
	});
	await owner.query(sql);
	return {
		url,
		query: async (text: string, values?: unknown[]) => (await owner.query(text, values)).rows,
		/** The address of a new account with these rights, such as `select on post, tag`. */
		async urlWithRights(...rights: string[]) {
			const role = uniqueName('account');
			const password = uniqueName('secret');
			await owner.query(`create role ${role} login password '${password}'`);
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
