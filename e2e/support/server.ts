import { randomUUID } from 'node:crypto';
import pg from 'pg';
import {
	BUILT_COMMAND,
	runCommand,
	type Environment,
	type RunningCommand
} from '../../tests/support/command';

/** No test's server lives long enough to repay an optimising compiler. */
const COMMAND = [process.execPath, '--no-opt', '--single-threaded-gc', BUILT_COMMAND];

/** The production build, on a schema of its own in the run's database. */
export class TestServer {
	url = '';
	readonly schema = `e2e_${randomUUID().replaceAll('-', '')}`;
	#runs: RunningCommand[] = [];

	constructor(private settings: Environment) {}

	/** The JSON log so far, across restarts. A line may trail its response, so poll for it. */
	logs(): Record<string, unknown>[] {
		const lines = this.#runs.flatMap((run) => run.lines);
		return lines.filter((line) => line.startsWith('{')).map((line) => JSON.parse(line));
	}

	/** A later start keeps the address and the data, so an open page carries on. */
	async start(): Promise<void> {
		const run = runCommand(
			{
				DATABASE_URL: process.env.TEST_DATABASE_URL,
				DATABASE_SCHEMA: this.schema,
				PORT: this.url ? new URL(this.url).port : '0',
				...this.settings
			},
			COMMAND
		);
		this.#runs.push(run);
		this.url = await run.address;
	}

	async stop(signal?: NodeJS.Signals): Promise<void> {
		await this.#runs.at(-1)?.stop(signal);
	}

	async restart(): Promise<void> {
		await this.stop();
		await this.start();
	}

	async #connected<Result>(work: (client: pg.Client) => Promise<Result>): Promise<Result> {
		const client = new pg.Client({
			connectionString: process.env.TEST_DATABASE_URL,
			options: `-c search_path=${this.schema},public`
		});
		await client.connect();
		try {
			return await work(client);
		} finally {
			await client.end();
		}
	}

	/** Runs SQL in this server's schema, to cause a fault that the API cannot. */
	sql(text: string, values?: unknown[]) {
		return this.#connected(async (client) => (await client.query(text, values)).rows);
	}

	/** Holds back writes to a table, so that an operation stays running for as long as `work`. */
	whileLocked(table: string, work: () => Promise<void>): Promise<void> {
		return this.#connected(async (client) => {
			await client.query(`begin; lock table ${table} in share mode`);
			await work();
		});
	}

	async discard(): Promise<void> {
		await this.stop('SIGKILL');
		await this.sql(`drop schema if exists ${this.schema} cascade`);
	}
}
