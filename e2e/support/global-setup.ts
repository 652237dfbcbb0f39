import { startTestDatabase } from '../../tests/support/postgres';

export default async function globalSetup() {
	const database = await startTestDatabase();
	// Workers inherit the environment.
	process.env.TEST_DATABASE_URL = database.url;
	return database.stop;
}
