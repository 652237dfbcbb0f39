import pg from 'pg';
import type { Environment } from '../../tests/support/command';
import { cloneTemplate, type Store } from '../../tests/support/template';
import { ServerProcess } from './server-process';

/** The production build, on an empty store of its own unless the settings name another's. */
export class TestServer {
	url = '';
	store!: Store;
	#dropStore?: () => Promise<void>;
	#runs: ServerProcess[] = [];

	constructor(private settings: Environment) {
		if (settings.DATABASE_URL) this.store = settings as Store;
	}

	/** The JSON log so far, across restarts. A line may trail its response, so poll for it. */
	logs(): Record<string, unknown>[] {
		const lines = this.#runs.flatMap((run) => run.lines);
		return lines.filter((line) => line.startsWith('{')).map((line) => JSON.parse(line));
	}

	/** A later start keeps the address and the data, so an open page carries on. */
	async start(): Promise<void> {
		if (!this.store) {
			const { TEST_DATABASE_URL, TEST_TEMPLATE } = process.env;
			const clone = await cloneTemplate({ serverUrl: TEST_DATABASE_URL!, name: TEST_TEMPLATE! });
			[this.store, this.#dropStore] = [clone.store, clone.drop];
		}
		const address = this.url && { PORT: new URL(this.url).port };
		const run = await ServerProcess.start({ ...this.store, ...address, ...this.settings });
		this.#runs.push(run);
		this.url = await run.address;
	}

	/** Ends the process. */
	async stop(signal?: NodeJS.Signals): Promise<void> {
		await this.#runs.at(-1)?.stop(signal);
	}

	async restart(): Promise<void> {
		await this.stop();
		await this.start();
	}

	async #connected<Result>(work: (client: pg.Client) => Promise<Result>): Promise<Result> {
		const client = new pg.Client({
			connectionString: this.store.DATABASE_URL,
			options: `-c search_path=${this.store.DATABASE_SCHEMA}`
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
		await this.#runs.at(-1)?.release();
		await this.#dropStore?.();
	}
}
