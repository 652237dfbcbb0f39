import {
	DummyDriver,
	Kysely,
	PostgresAdapter,
	PostgresIntrospector,
	PostgresQueryCompiler,
	type RawBuilder
} from 'kysely';
import pLimit from 'p-limit';
import type pg from 'pg';
import type { ConnectorContext } from '../../connector';
import type { Login } from '../address';
import { connect, traced } from './connect';
import { SourceFailure } from './failures';

export type Sql = RawBuilder<unknown>;

/** Stands for the table of a statement that is about the database itself. */
export const CATALOGUE = { label: 'pg_catalog' };

const compiler = new Kysely({
	dialect: {
		createAdapter: () => new PostgresAdapter(),
		createDriver: () => new DummyDriver(),
		createIntrospector: (db) => new PostgresIntrospector(db),
		createQueryCompiler: () => new PostgresQueryCompiler()
	}
});

// The limits are local to the transaction, so that none outlives it behind a connection pooler.
const LIMITS = `
	set local statement_timeout = '2min';
	set local lock_timeout = '3s';
	set local jit = off;`;

const BEGIN = {
	read: `begin isolation level repeatable read, read only; ${LIMITS}
		set local idle_in_transaction_session_timeout = '10min';
		set local cursor_tuple_fraction = 1`,
	// Checked at once, a deferred constraint refuses one item rather than the commit.
	write: `begin isolation level read committed; ${LIMITS}
		set local idle_in_transaction_session_timeout = '2min';
		set constraints all immediate`
};

/** One transaction on a source. */
export class Session {
	readonly #serially = pLimit(1);

	constructor(
		private readonly client: pg.Client,
		readonly context: ConnectorContext
	) {}

	/** The method and the table are for the support desk. */
	async query<Row>(method: string, table: { label: string }, statement: Sql): Promise<Row[]> {
		const { sql, parameters } = statement.compile(compiler);
		const { rows } = await this.#serially(() =>
			traced(this.context, { method, path: table.label }, () =>
				this.client.query(sql, [...parameters])
			)
		);
		return rows;
	}

	select<Row>(table: { label: string }, statement: Sql): Promise<Row[]> {
		return this.query('SELECT', table, statement);
	}

	/** A statement about the transaction itself, which is not worth a line in the trace. */
	control(statement: string): Promise<pg.QueryResult> {
		return this.#serially(() => this.client.query(statement)).catch((error: unknown) => {
			const method = statement.replace(/\s.*/s, '').toUpperCase();
			throw new SourceFailure(error, { method, path: 'the tables' });
		});
	}

	/** If the work throws, what it did is undone and the transaction can go on. */
	async withSavepoint<Result>(work: () => Promise<Result>): Promise<Result> {
		await this.control('savepoint attempt');
		try {
			const result = await work();
			await this.control('release attempt');
			return result;
		} catch (error) {
			if (error instanceof SourceFailure && error.code === 'SOURCE_UNREACHABLE') throw error;
			await this.control('rollback to attempt; release attempt');
			throw error;
		}
	}
}

export async function inTransaction<Result>(
	login: Login,
	context: ConnectorContext,
	mode: keyof typeof BEGIN,
	work: (session: Session) => Promise<Result>
): Promise<Result> {
	const client = await connect(login, context);
	const session = new Session(client, context);
	try {
		await session.control(BEGIN[mode]);
		const result = await work(session);
		// After a failure that the work swallowed, a bare commit would roll back and report no error.
		const step = { method: 'COMMIT', path: 'the tables' };
		if (mode === 'write') await traced(context, step, () => client.query('select 1; commit'));
		return result;
	} finally {
		await close(client);
	}
}

/** The server rolls back what is not committed, and frees the locks, before it hangs up. */
async function close(client: pg.Client): Promise<void> {
	const timeout = setTimeout(() => client.connection.stream.destroy(), 5_000);
	await client.end();
	clearTimeout(timeout);
}
