import { pipeline } from 'node:stream/promises';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { connect } from '../../lib/server/platform/database';
import { createLogger } from '../../lib/server/platform/logger';
import { migrate } from '../../lib/server/platform/migrate';
import { createdBy, MIGRATIONS } from '../../lib/server/platform/migration-files';
import { CommandError } from '../exit';
import type { Header } from './format';
import { DamagedBackup, type BackupReader } from './reader';
import { schemaVersion, withColumns, type Store } from './store';

/** What people make. Only the first of these is in history. */
const SIGNS_OF_USE = ['change_set', 'account', 'source', 'proposal', 'saved_view'];

/** Rebuilds the schema as the backup knew it, loads it in one transaction, and then migrates it. */
export async function loadBackup(
	store: Store,
	header: Header,
	reader: BackupReader
): Promise<void> {
	const { client, url, schema } = store;
	const known = createdBy(header.schema_version, 'table');
	if (!header.tables.every(({ name }) => known.includes(name))) throw new DamagedBackup();

	await client.query('begin');
	await clearEmptyStore(store);
	for (const statements of MIGRATIONS.slice(0, header.schema_version))
		await client.query(statements);
	for (const table of header.tables) {
		await pipeline(
			reader.rows(),
			client.query(copyFrom(`copy ${withColumns(table)} from stdin`))
		).catch((error) =>
			// Class 22 is bad data, which damage shows as before the checksum is reached.
			Promise.reject(/^22/.test(error.code) ? new DamagedBackup() : error)
		);
	}
	await reader.finish();
	await moveSequencesOn(store, known);
	await client.query(`commit; analyze ${known.join(', ')}`);

	const db = connect({ url, schema, log: createLogger('silent') }, 1);
	await migrate(db, schema).finally(() => db.destroy());
}

/** A store that has been started, and in which nothing has been changed, counts as empty. */
async function clearEmptyStore(store: Store): Promise<void> {
	const { client, schema } = store;
	const { rows } = await client.query('select current_schema() is not null as found');
	if (!rows[0].found) await client.query(`create schema ${pg.escapeIdentifier(schema)}`);
	const version = await schemaVersion(store);
	if (version === 0) return;
	const names = createdBy(version, 'table');
	const tables = names.join(', ');
	const used = names
		.filter((name) => SIGNS_OF_USE.includes(name))
		.map((name) => `select from ${name}`);
	await client.query(`lock table ${tables}`);
	if (
		version > MIGRATIONS.length ||
		(await client.query(`${used.join(' union all ')} limit 1`)).rowCount
	) {
		throw new CommandError(
			'This store is not empty; restore into a new DATA_DIR or DATABASE_SCHEMA.'
		);
	}
	await client.query(
		`drop table ${tables}; drop function ${createdBy(version, 'function').join(', ')}`
	);
}

async function moveSequencesOn({ client }: Store, tables: string[]): Promise<void> {
	const { rows } = await client.query<{ name: string; column: string; sequence: string | null }>(
		`select name, attname as column, pg_get_serial_sequence(name, attname) as sequence
		from unnest($1::text[]) as name join pg_attribute on attrelid = name::regclass
		where attnum > 0 and not attisdropped`,
		[tables]
	);
	for (const { name, column, sequence } of rows.filter(({ sequence }) => sequence)) {
		await client.query(`select setval($1, max(${column})) from ${name}`, [sequence]);
	}
}
