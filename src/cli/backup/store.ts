import { existsSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { cannotOpen } from '../../lib/server/platform/startup-error';
import type { Settings } from '../../lib/server/platform/settings';
import { CommandError } from '../exit';
import { findRunningPostgres, startEmbeddedPostgres } from '../postgres';

export interface Store {
	client: pg.Client;
	url: string;
	schema: string;
}

/** Reaches the database directly: a running console's own, or else one started for the purpose. */
export async function withStore<Result>(
	{ DATABASE_URL, DATA_DIR, DATABASE_SCHEMA: schema }: Settings,
	{ mayCreate }: { mayCreate: boolean },
	work: (store: Store) => Promise<Result>
): Promise<Result> {
	if (!DATABASE_URL && !mayCreate && !existsSync(join(DATA_DIR, 'postgres'))) {
		throw new CommandError(`There is no store in ${DATA_DIR}; set DATA_DIR or DATABASE_URL.`);
	}
	const running = DATABASE_URL ?? (await findRunningPostgres(DATA_DIR));
	const started = running ? undefined : await startEmbeddedPostgres(DATA_DIR);
	const url = running ?? started?.url ?? '';
	let client: pg.Client | undefined;
	try {
		client = await connect(url);
		await client.query(`set search_path = ${pg.escapeIdentifier(schema)}; set datestyle = iso`);
		return await work({ client, url, schema });
	} finally {
		await client?.end();
		await started?.stop();
	}
}

async function connect(url: string): Promise<pg.Client> {
	try {
		// This reads the certificate files that the address names, so it can fail too.
		const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 10_000 });
		// A lost connection fails the query that is under way, and is reported there.
		client.on('error', () => {});
		await client.connect();
		return client;
	} catch (error) {
		throw cannotOpen(error);
	}
}

/** 0 where Tagwright has never run. */
export async function schemaVersion({ client }: Store): Promise<number> {
	const { rows } = await client.query(`select to_regclass('module_info') is not null as found`);
	if (!rows[0].found) return 0;
	const stored = await client.query(
		`select value from module_info where key = 'CURRENT_SCHEMA_VERSION'`
	);
	const version = Number(stored.rows[0]?.value);
	if (Number.isInteger(version)) return version;
	throw new CommandError('That schema belongs to another service; check DATABASE_SCHEMA.');
}

export function withColumns({ name, columns }: { name: string; columns: string[] }): string {
	return `${pg.escapeIdentifier(name)} (${columns.map(pg.escapeIdentifier).join(', ')})`;
}
