import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { startEmbeddedPostgres, type EmbeddedPostgres } from '../../src/cli/postgres';
import { createTemplate, type Store } from './template';

/** The PostgreSQL of one test run, with a template that `migrate` has brought up to date. */
export async function startTestDatabase(migrate: (store: Store) => Promise<void>) {
	const server = await findServer();
	try {
		const { template, drop } = await createTemplate(server.url, migrate);
		return { url: server.url, template, stop: () => drop().finally(server.stop) };
	} catch (error) {
		await server.stop();
		throw error;
	}
}

/** TEST_DATABASE_URL, or a cluster that is thrown away. */
async function findServer(): Promise<EmbeddedPostgres> {
	const url = process.env.TEST_DATABASE_URL;
	if (url) return { url, stop: async () => {} };

	const folder = await mkdtemp(join(tmpdir(), 'tagwright-test-'));
	const database = await startEmbeddedPostgres(folder);
	// Hundreds of short-lived stores need no flushing or vacuuming. The launcher's tests cover durability.
	const client = new pg.Client(database.url);
	await client.connect();
	for (const setting of ['fsync', 'full_page_writes', 'autovacuum']) {
		await client.query(`alter system set ${setting} = off`);
	}
	// Thousands of connections are opened, and each would hash the password 4,096 times.
	const password = pg.escapeLiteral(new URL(database.url).password);
	await client.query(`set scram_iterations = 1; alter role current_user password ${password}`);
	await client.query('select pg_reload_conf()');
	await client.end();
	return {
		url: database.url,
		async stop() {
			await database.stop();
			await rm(folder, { recursive: true });
		}
	};
}
