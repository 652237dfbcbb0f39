import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { findRunningPostgres } from '../../src/cli/postgres';
import { timed } from '../support/measure';

/** An application that holds the corpus as posts, tags and links, beside Tagwright's own database. */
export class Application {
	private constructor(
		readonly url: string,
		private readonly client: pg.Client
	) {}

	/** Expects the columns id, title and tags, the tags separated by pipes. */
	static async holding(dataDir: string, csv: string): Promise<Application> {
		const own = (await findRunningPostgres(dataDir)) as string;
		const server = new pg.Client(own);
		await server.connect();
		await server.query('create database application').finally(() => server.end());
		const url = Object.assign(new URL(own), { pathname: '/application' }).href;
		const client = new pg.Client(url);
		await client.connect();
		await client.query('create temp table staged (n serial, ref text, title text, tags text)');
		await pipeline(
			Readable.from([csv]),
			client.query(copyFrom('copy staged (ref, title, tags) from stdin csv header'))
		);
		await client.query(`
			create table post (id int primary key, title text not null);
			create table tag (id serial primary key, name text not null unique);
			create table post_tag (post_id int not null, tag_id int not null);
			insert into post select n, title from staged;
			insert into tag (name) select distinct string_to_table(tags, '|') from staged;
			analyze staged, tag;
			insert into post_tag select n, tag.id from staged, string_to_table(tags, '|') as given
				join tag on name = given order by n;
			alter table post_tag add primary key (post_id, tag_id),
				add foreign key (post_id) references post, add foreign key (tag_id) references tag;
			create index on post_tag (tag_id)`);
		await client.query('vacuum analyze');
		return new Application(url, client);
	}

	/** The merge as two statements, committed as a push is, and then taken back untimed. */
	async bareMerge(source: string, target: string): Promise<number> {
		const [from, to] = [await this.#id(source), await this.#id(target)];
		await this.client.query(
			`create temp table saved as select * from post_tag where tag_id in (${from}, ${to})`
		);
		const duration = await timed(() =>
			this.client.query(`
				insert into post_tag select post_id, ${to} from post_tag where tag_id = ${from} on conflict do nothing;
				delete from post_tag where tag_id = ${from}`)
		);
		await this.client.query(`
			delete from post_tag where tag_id = ${to} and post_id not in (select post_id from saved where tag_id = ${to});
			insert into post_tag select * from saved where tag_id = ${from}; drop table saved`);
		return duration;
	}

	async uses(name: string): Promise<number> {
		const { rowCount } = await this.client.query(
			`select from post_tag where tag_id = ${await this.#id(name)}`
		);
		return rowCount ?? 0;
	}

	close(): Promise<void> {
		return this.client.end();
	}

	async #id(name: string): Promise<number> {
		return (await this.client.query('select id from tag where name = $1', [name])).rows[0].id;
	}
}
