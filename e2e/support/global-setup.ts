import { runCommand } from '../../tests/support/command';
import { startTestDatabase } from '../../tests/support/postgres';
import type { Store } from '../../tests/support/template';

async function migrateStore(store: Store) {
	const server = runCommand(store);
	await server.address;
	await server.stop();
}

export default async function globalSetup() {
	const database = await startTestDatabase(migrateStore);
	// Workers inherit the environment.
	process.env.TEST_DATABASE_URL = database.url;
	process.env.TEST_TEMPLATE = database.template.name;
	return database.stop;
}
