import { randomUUID } from 'node:crypto';
import pg from 'pg';

/** The settings that say where a Tagwright keeps its data. */
export type Store = { DATABASE_URL: string; DATABASE_SCHEMA: string };

/** A migrated database. Copying it takes a quarter of the work of running the migrations. */
export interface Template {
	serverUrl: string;
	name: string;
}

const uniqueId = () => randomUUID().replaceAll('-', '');

async function onServer(url: string, statement: string) {
	const client = new pg.Client(url);
	await client.connect();
	return client.query(statement).finally(() => client.end());
}

async function copyDatabase({ serverUrl, name }: Template, copyName: string) {
	await onServer(serverUrl, `create database ${copyName} template ${name} strategy file_copy`);
	const DATABASE_URL = Object.assign(new URL(serverUrl), { pathname: copyName }).href;
	return {
		store: { DATABASE_URL, DATABASE_SCHEMA: 'under_test' } satisfies Store,
		drop: async () => void (await onServer(serverUrl, `drop database ${copyName} with (force)`))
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
