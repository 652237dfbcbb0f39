import { randomUUID } from 'node:crypto';
import pg from 'pg';

/** The settings that say where a Tagwright keeps its data. */
export type Store = { DATABASE_URL: string; DATABASE_SCHEMA: string };

/** A migrated database. Copying it is less work than running the migrations. */
export interface Template {
	serverUrl: string;
	name: string;
}

const uniqueId = () => randomUUID().replaceAll('-', '');

async function onServer(url: string, work: (client: pg.Client) => Promise<unknown>) {
	const client = new pg.Client(url);
	await client.connect();
	await work(client).finally(() => client.end());
}

async function copyDatabase({ serverUrl, name }: Template, copyName: string) {
	await onServer(serverUrl, async (client) => {
		// Copying files is the quicker way, unless the server must flush each one to the disk.
		const { rows } = await client.query('show fsync');
		const strategy = rows[0].fsync === 'on' ? 'wal_log' : 'file_copy';
		await client.query(`create database ${copyName} template ${name} strategy ${strategy}`);
	});
	const DATABASE_URL = Object.assign(new URL(serverUrl), { pathname: copyName }).href;
	return {
		store: { DATABASE_URL, DATABASE_SCHEMA: 'under_test' } satisfies Store,
		drop: () =>
			onServer(serverUrl, (client) => client.query(`drop database ${copyName} with (force)`))
	};
}

/** `migrate` must close its connections, since a database in use cannot be copied. */
export async function createTemplate(serverUrl: string, migrate: (store: Store) => Promise<void>) {
	const name = `template_${uniqueId()}`;
	const { store, drop } = await copyDatabase({ serverUrl, name: 'template0' }, name);
	await migrate(store);
	return { template: { serverUrl, name } satisfies Template, drop };
}

export function cloneTemplate(template: Template) {
	return copyDatabase(template, `test_${uniqueId()}`);
}
