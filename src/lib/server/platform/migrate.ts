import { sql } from 'kysely';
import { version } from '../../../../package.json';
import { lockUntilCommit, type Database } from './database';
import { MIGRATIONS } from './migration-files';
import { StartupError } from './startup-error';
import { rebuildStoredKeys } from './stored-keys';

/** Brings the schema up to date in one transaction, under a lock that replicas wait for. */
export async function migrate(db: Database, schema: string): Promise<void> {
	await db.transaction().execute(async (transaction) => {
		await lockUntilCommit(transaction, 'migrations');
		const applied = await appliedVersion(transaction, schema);
		if (applied > MIGRATIONS.length) {
			throw new StartupError(
				`This store was written by a newer Tagwright (schema version ${applied}; this one reads up to ${MIGRATIONS.length}), so upgrade Tagwright to open it.`
			);
		}
		for (const statements of MIGRATIONS.slice(applied)) {
			await sql.raw(statements).execute(transaction);
		}
		if (applied < MIGRATIONS.length) await rebuildStoredKeys(transaction);
		await recordVersions(transaction);
	});
}

async function appliedVersion(db: Database, schema: string): Promise<number> {
	const { rows } = await sql<{ has_schema: boolean; has_tables: boolean }>`
		select current_schema() is not null as has_schema,
			to_regclass('module_info') is not null as has_tables`.execute(db);
	// "If not exists" would still need the right to create schemas, which a service account may lack.
	if (!rows[0]?.has_schema) await db.schema.createSchema(schema).execute();
	if (!rows[0]?.has_tables) return 0;
	const stored = await db
		.selectFrom('module_info')
		.select('value')
		.where('key', '=', 'CURRENT_SCHEMA_VERSION')
		.executeTakeFirst();
	if (/^\d+$/.test(stored?.value ?? '')) return Number(stored?.value);
	throw new StartupError(
		`The schema ${schema} belongs to another service, so set DATABASE_SCHEMA to a new name.`
	);
}

async function recordVersions(db: Database): Promise<void> {
	const schemaVersion = String(MIGRATIONS.length);
	await db
		.insertInto('module_info')
		.values([
			{ key: 'INITIAL_SCHEMA_VERSION', value: schemaVersion },
			{ key: 'CURRENT_SCHEMA_VERSION', value: schemaVersion },
			{ key: 'INITIAL_APPLICATION_VERSION', value: version },
			{ key: 'CURRENT_APPLICATION_VERSION', value: version },
			{ key: 'DEPLOYMENT_TIME', value: new Date().toISOString() }
		])
		.onConflict((conflict) =>
			conflict
				.column('key')
				.doUpdateSet((row) => ({ value: row.ref('excluded.value') }))
				.where('module_info.key', 'not like', 'INITIAL%')
		)
		.execute();
}
