import type { TestProject } from 'vitest/node';
import { connect } from '$lib/server/platform/database';
import { createLogger } from '$lib/server/platform/logger';
import { migrate } from '$lib/server/platform/migrate';
import { startTestDatabase } from './postgres';
import type { Store, Template } from './template';

declare module 'vitest' {
	interface ProvidedContext {
		databaseUrl: string;
		template: Template;
	}
}

async function migrateStore({ DATABASE_URL: url, DATABASE_SCHEMA: schema }: Store) {
	const db = connect({ url, schema, log: createLogger('silent') }, 1);
	await migrate(db, schema).finally(() => db.destroy());
}

export default async function setup(project: TestProject) {
	const database = await startTestDatabase(migrateStore);
	project.provide('databaseUrl', database.url);
	project.provide('template', database.template);
	return database.stop;
}
