import pg from 'pg';
import { parse } from 'csv-parse/sync';
import { findRunningPostgres } from '../../src/cli/postgres';
import { timed } from '../support/measure';

const ROWS_PER_STATEMENT = 50_000;

/** The same writes as bare SQL, on copies of the same tables and indexes: no HTTP, checks or history. */
export class Floor {
	private constructor(private readonly client: pg.Client) {}

	static async in(dataDir: string): Promise<Floor> {
		const client = new pg.Client(await findRunningPostgres(dataDir));
		await client.connect();
		await client.query('create schema floor; set search_path = floor');
		for (const table of ['item', 'tag', 'item__tag']) {
			await client.query(`create table ${table} (like tagwright.${table} including all)`);
		}
		return new Floor(client);
	}

	/** Expects the columns id, title and tags, the tags separated by pipes. */
	importCorpus(csv: string): Promise<number> {
		return timed(async () => {
			const rows: string[][] = parse(csv, { from: 2 });
			await this.client.query(
				'begin; create temp table staged (ref text, title text, tags text) on commit drop'
			);
			for (let start = 0; start < rows.length; start += ROWS_PER_STATEMENT) {
				const part = rows.slice(start, start + ROWS_PER_STATEMENT);
				const columns = [0, 1, 2].map((column) => part.map((row) => row[column]));
				await this.client.query(
					'insert into staged select * from unnest($1::text[], $2::text[], $3::text[])',
					columns
				);
			}
			await this.client.query(`
				insert into item (tenant_id, created_by, updated_by, type, ref, title, is_deleted, search_text, sort_key)
				select '', '', '', 'item', ref, title, false, lower(title), lower(title) from staged;
				insert into tag (tenant_id, created_by, updated_by, text, description, status, aliases, search_text, sort_key, is_system, usage_count)
				select '', '', '', name, '', 'active', '{}', name, name, false, count(*)
				from staged, string_to_table(tags, '|') as name group by name;
				analyze staged, item, tag;
				insert into item__tag select item.key, tag.key
				from staged join item using (ref), string_to_table(tags, '|') as name join tag on tag.text = name;
				commit; analyze item__tag`);
		});
	}

	async merge(source: string, target: string): Promise<number> {
		const [from, to] = [await this.#key(source), await this.#key(target)];
		return this.#timeAndRollBack(`
			with moved as (delete from item__tag where tag_key = ${from} returning item_key)
			insert into item__tag select item_key, ${to} from moved on conflict do nothing;
			update tag set usage_count = (select count(*) from item__tag where tag_key = key) where key in (${from}, ${to})`);
	}

	async tagItemsOf(name: string): Promise<number> {
		return this.#timeAndRollBack(
			`insert into item__tag select item_key, 0 from item__tag where tag_key = ${await this.#key(name)}`
		);
	}

	close(): Promise<void> {
		return this.client.end();
	}

	async #key(name: string): Promise<number> {
		return (await this.client.query('select key from tag where text = $1', [name])).rows[0].key;
	}

	async #timeAndRollBack(statements: string): Promise<number> {
		const duration = await timed(() => this.client.query(`begin; ${statements}`));
		await this.client.query('rollback');
		return duration;
	}
}
