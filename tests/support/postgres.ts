import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { startEmbeddedPostgres, type EmbeddedPostgres } from '../../src/cli/postgres';

/** The PostgreSQL of one test run: TEST_DATABASE_URL, or a cluster that is thrown away. */
export async function startTestDatabase(): Promise<EmbeddedPostgres> {
	const url = process.env.TEST_DATABASE_URL;
	if (url) return { url, stop: async () => {} };

	const folder = await mkdtemp(join(tmpdir(), 'tagwright-test-'));
	const database = await startEmbeddedPostgres(folder);
	// Hundreds of short-lived schemas need no flushing or vacuuming. The launcher's tests cover durability.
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
