import { randomBytes } from 'node:crypto';
import pg from 'pg';

/** The settings that say where a Tagwright keeps its data. */
export type Store = { DATABASE_URL: string; DATABASE_SCHEMA: string };

/** A migrated database. Copying it is less work than running the migrations. */
export interface Template {
	serverUrl: string;
	name: string;
}

const uniqueId = () => randomBytes(8).toString('hex');

async function onServer(url: string, work: (client: pg.Client) => Promise<unknown>) {
	const client = new pg.Client(url);
	await client.connect();
	await work(client).finally(() => client.end());
}

async function copyDatabase({ serverUrl, name }: Template, copyName: string, options = '') {
	await onServer(serverUrl, async (client) => {
		// Copying files is the quicker way, unless the server must flush each one to the disk.
		const { rows } = await client.query('show fsync');
		const strategy = rows[0].fsync === 'on' ? 'wal_log' : 'file_copy';
		await client.query(
			`create database ${copyName} template ${name} strategy ${strategy} ${options}`
		);
	});
	const DATABASE_URL = Object.assign(new URL(serverUrl), { pathname: copyName }).href;
	return {
		store: { DATABASE_URL, DATABASE_SCHEMA: 'under_test' } satisfies Store,
		drop: () =>
			onServer(serverUrl, (client) => client.query(`drop database ${copyName} with (force)`))
	};
}

/** A run's databases are named after its template, so that those left at its end can be found. */
function dropAll({ serverUrl, name }: Template) {
	return onServer(serverUrl, async (client) => {
		const left = 'select datname from pg_database where starts_with(datname, $1)';
		for (const { datname } of (await client.query(left, [name])).rows)
			await client.query(`drop database ${datname} with (force)`);
	});
}

/** `migrate` must close its connections, since a database in use cannot be copied. */
export async function createTemplate(serverUrl: string, migrate: (store: Store) => Promise<void>) {
	const template: Template = { serverUrl, name: `test_${uniqueId()}` };
	await migrate((await copyDatabase({ serverUrl, name: 'template0' }, template.name)).store);
	return { template, drop: () => dropAll(template) };
}

export function cloneTemplate(template: Template) {
	return copyDatabase(template, `${template.name}_${uniqueId()}`);
}

/** A database with no tables. `options` are those of `create database`. */
export function emptyDatabase({ serverUrl, name }: Template, options?: string) {
	return copyDatabase({ serverUrl, name: 'template0' }, `${name}_${uniqueId()}`, options);
}
