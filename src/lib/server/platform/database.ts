import {
	CompiledQuery,
	Kysely,
	PostgresDialect,
	sql,
	type Expression,
	type RawBuilder,
	type SelectQueryBuilder
} from 'kysely';
import pg from 'pg';
import { enableCopy } from './copy';
import type { Logger } from './logger';
import { FEW_VALUES, PREPARED, enablePreparedStatements } from './prepared';
import type { Tables } from './tables';

export type Database = Kysely<Tables>;

/** What every query needs: a connection, and the tenant that it is confined to. */
export interface Scope {
	db: Database;
	tenantId: string;
}

export interface Connection {
	url: string;
	schema: string;
	log: Logger;
}

// Counts and sequence numbers stay far below 2^53.
const types = new pg.TypeOverrides();
types.setTypeParser(pg.types.builtins.INT8, Number);

const SESSION_SETTINGS = Object.entries({
	// Compiling a plan takes longer than our queries run.
	jit: 'off',
	// A replica whose machine dies closes no socket. Left to the system, it keeps its locks two hours.
	tcp_keepalives_idle: '10s',
	tcp_keepalives_interval: '5s',
	tcp_keepalives_count: '4',
	tcp_user_timeout: '30s'
})
	.map(([name, value]) => `set ${name} = '${value}';`)
	.join(' ');

export function connect({ url, schema, log }: Connection, poolSize: number): Database {
	const pool = new pg.Pool({
		connectionString: url,
		application_name: 'tagwright',
		max: poolSize,
		idleTimeoutMillis: 60_000,
		connectionTimeoutMillis: 10_000,
		keepAlive: true,
		keepAliveInitialDelayMillis: 10_000,
		types
	});
	pool.on('error', (err) => log.warn({ err }, 'An idle database connection was lost'));
	// Without a listener, losing a connection that is in use would end the process.
	// Its next query fails instead, and is reported there.
	pool.on('connect', (client) => client.on('error', () => {}));
	pool.on('connect', enablePreparedStatements);
	pool.on('connect', enableCopy);
	return new Kysely<Tables>({
		dialect: new PostgresDialect({
			pool,
			onCreateConnection: async (connection) => {
				const setUp = `${SESSION_SETTINGS} set search_path = ${pg.escapeIdentifier(schema)}`;
				await connection.executeQuery(CompiledQuery.raw(setUp));
			}
		})
	});
}

export function isConnectionFault(error: unknown): boolean {
	if (!(error instanceof Error)) return false;
	const code = 'code' in error ? String(error.code) : '';
	return (
		/^(08...|57P0[123]|53300|ECONN\w+|EPIPE|ETIMEDOUT|E\w+UNREACH|ENOTFOUND|EAI_AGAIN)$/.test(
			code
		) ||
		// The driver gives these no code.
		/^(Connection terminated|timeout exceeded when trying to connect|Client .* not queryable)/.test(
			error.message
		)
	);
}

/** An integer array as one parameter, written without the driver's per-element quoting. */
export function keyArray(keys: readonly number[]): RawBuilder<number[]> {
	return sql<number[]>`${`{${keys.join(',')}}`}::int[]`;
}

/**
 * A key array whose length the planner cannot see. Shown thousands, it would scan the table instead of
 * using the index.
 */
export function opaqueKeyArray(keys: readonly number[]): RawBuilder<number[]> {
	return sql`(select ${keyArray(keys)})::int[]`;
}

/** An array for a statement that does little but look its values up. With only a few, it is prepared. */
export function lookupArray(
	values: readonly number[] | readonly string[],
	type: 'int' | 'text' | 'uuid' = 'int'
): RawBuilder<unknown> {
	const arrayType = sql.raw(`${type}[]`);
	const array = type === 'int' ? keyArray(values as number[]) : sql`${values}::${arrayType}`;
	// Hide the length, or PostgreSQL would plan the prepared statement again on each run.
	return values.length > FEW_VALUES ? array : sql`(select ${array})::${arrayType} ${PREPARED}`;
}

/** These values as a column of text, for `rows from`. */
export function textColumn(values: unknown[]): RawBuilder<string> {
	return sql`json_array_elements_text(${JSON.stringify(values)})`;
}

export function isAnyKey(column: string, keys: readonly number[]): RawBuilder<boolean> {
	return sql<boolean>`${sql.ref(column)} = any(${keyArray(keys)})`;
}

export function isAnyText(column: string, texts: readonly string[]): RawBuilder<boolean> {
	return sql<boolean>`${sql.ref(column)} = any(${texts}::text[])`;
}

/** The keys that a query selects in its `key` column, as one array rather than many rows. */
export async function selectKeys(db: Database, query: Expression<unknown>): Promise<number[]> {
	const { rows } = await sql<{ keys: number[] | null }>`
		select json_agg(key order by key) as keys from (${query}) as selected`.execute(db);
	return rows[0]?.keys ?? [];
}

export async function selectValue<Value>(db: Database, value: RawBuilder<Value>): Promise<Value> {
	const { rows } = await sql<{ value: Value }>`select ${value} as value`.execute(db);
	return rows[0]!.value;
}

/** A query's rows as one JSON value, which the driver reads several times as fast. */
export async function selectJson<Row>(db: Database, query: Expression<unknown>): Promise<Row[]> {
	const { rows } = await sql<{ found: Row[] | null }>`
		select json_agg(selected) as found from (${query}) as selected`.execute(db);
	return rows[0]?.found ?? [];
}

/** For tens of thousands of rows. They travel as an array for each column, which PostgreSQL builds soonest. */
export async function selectTuples<Row extends unknown[]>(
	db: Database,
	columns: (string | Expression<unknown>)[],
	from: RawBuilder<unknown>
): Promise<Row[]> {
	const names = columns.map((_, at) => sql.id(`column${at}`));
	const values = columns.map((column) => (typeof column === 'string' ? sql.ref(column) : column));
	const { rows } = await sql<Record<string, unknown[] | null>>`
		select ${sql.join(names.map((name) => sql`json_agg(${name}) as ${name}`))}
		from (select ${sql.join(values)} ${from}) as selected (${sql.join(names)})`.execute(db);
	const lists = Object.values(rows[0]!);
	return (lists[0] ?? []).map((_, at) => lists.map((list) => list![at]) as Row);
}

export async function countRows<Table extends keyof Tables>(
	matches: SelectQueryBuilder<Tables, Table, object>
): Promise<number> {
	const counting = matches.select(sql<number>`count(*)`.as('total'));
	return (await counting.$castTo<{ total: number }>().executeTakeFirstOrThrow()).total;
}

/** Advisory locks are shared by the whole database, so the schema is part of their name. */
export function lockId(name: string): RawBuilder<unknown> {
	return sql`hashtextextended(current_setting('search_path') || ':' || ${name}, 0)`;
}

/** Waits for the lock, and holds it until the transaction ends. */
export async function lockUntilCommit(transaction: Database, name: string): Promise<void> {
	await sql`select pg_advisory_xact_lock(${lockId(name)})`.execute(transaction);
}

/** A tenant's changes go one at a time: one order of history, and plans that stay true. */
export function lockTenant({ db, tenantId }: Scope): Promise<void> {
	return lockUntilCommit(db, `tenant ${tenantId}`);
}

/** As `lockTenant`, but gives up after a moment, and says whether it got the lock. */
export function tryLockTenant({ db, tenantId }: Scope): Promise<boolean> {
	return selectValue(db, sql`lock_soon(${lockId(`tenant ${tenantId}`)}) ${PREPARED}`);
}

/** Runs reads that must agree with each other. */
export function inSnapshot<Result>(
	{ db, tenantId }: Scope,
	read: (scope: Scope) => Promise<Result>
): Promise<Result> {
	return db
		.transaction()
		.setIsolationLevel('repeatable read')
		.setAccessMode('read only')
		.execute((snapshot) => read({ db: snapshot, tenantId }));
}

/** A time as `toISOString` writes it, for JSON that the database builds. */
export function isoTime(time: RawBuilder<unknown>): RawBuilder<string> {
	return sql`to_char(${time} at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;
}

export function isUuid(text: string): boolean {
	return /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i.test(text);
}
