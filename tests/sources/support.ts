import { expect } from 'vitest';
import { openConsole, SECRET_KEY } from '../support/app';
import { openApplicationDatabase } from './postgres/support';
import { openWire } from './wire';

export { SECRET_KEY };

const POSTS =
	'create table post (id int primary key, title text not null, body text, image_url text';
const TAGS = `create table tag (id serial primary key, name varchar(20) not null unique, slug text not null unique);`;
const ROW_OF = `with made as (insert into tag (name, slug) select $2::text, gen_random_uuid() where not exists (select from tag where name = $2) returning id),
	row as (select id from made union select id from tag where name = $2)`;

/** Each layout's tables, and how its application reads, adds and removes a tag. */
export const LAYOUTS = {
	'a link table of TAG’s ids': {
		tables: `${POSTS}); create table post__tag (id uuid primary key default gen_random_uuid(),
			post_id int not null references post on delete cascade, tag_id text not null, unique (post_id, tag_id))`,
		read: 'select post_id as id, tag_id as name from post__tag',
		add: 'insert into post__tag (post_id, tag_id) values ($1, $2) on conflict do nothing',
		remove: 'delete from post__tag where post_id = $1 and tag_id = $2',
		hasTagIds: true
	},
	'a tag table': {
		tables: `${POSTS}); ${TAGS} create table post_tag (post_id int references post on delete cascade,
			tag_id int references tag, note text, primary key (post_id, tag_id))`,
		read: 'select post_id as id, name from post_tag join tag on tag.id = tag_id',
		add: `${ROW_OF} insert into post_tag select $1, id from row on conflict do nothing`,
		remove: 'delete from post_tag using tag where post_id = $1 and tag.id = tag_id and name = $2'
	},
	'a polymorphic link table': {
		tables: `${POSTS}); ${TAGS} create table tagging (id serial primary key, tag_id int not null references tag,
			taggable_type text not null, taggable_id int not null, unique (tag_id, taggable_type, taggable_id))`,
		read: `select taggable_id as id, name from tagging join tag on tag.id = tag_id where taggable_type = 'Post'`,
		add: `${ROW_OF} insert into tagging (tag_id, taggable_type, taggable_id) select id, 'Post', $1 from row on conflict do nothing`,
		remove: `delete from tagging using tag where taggable_type = 'Post' and taggable_id = $1 and tag.id = tag_id and name = $2`
	},
	'a link table of names': {
		tables: `${POSTS}); create table post_tag (post_id int references post on delete cascade, name varchar(20), primary key (post_id, name))`,
		read: 'select post_id as id, name from post_tag',
		add: 'insert into post_tag values ($1, $2) on conflict do nothing',
		remove: 'delete from post_tag where post_id = $1 and name = $2'
	},
	'a column': {
		tables: `${POSTS}, tags text[] not null default '{}')`,
		read: 'select id, unnest(tags) as name from post',
		add: 'update post set tags = tags || $2::text where id = $1 and not $2 = any(tags)',
		remove: 'update post set tags = array_remove(tags, $2) where id = $1'
	}
};

/** An application with tagged posts, as its own users would change them. */
export class Blog {
	#tagIds = new Map();

	constructor(api, database, wire, layout) {
		Object.assign(this, { api, database, wire, layout, url: wire.url, query: database.query });
	}

	async #stored(name) {
		if (!this.layout.hasTagIds) return name;
		if (!this.#tagIds.has(name)) {
			await this.api.post('/services/tag/tag', { text: name });
			this.#tagIds.set(name, (await this.api.tag(name)).id);
		}
		return this.#tagIds.get(name);
	}

	async write(posts) {
		for (const [id, names] of Object.entries(posts)) {
			await this.query('insert into post values ($1, $2) on conflict do nothing', [
				id,
				`Post ${id}`
			]);
			for (const name of names) await this.query(this.layout.add, [id, await this.#stored(name)]);
		}
	}

	async describe(id, html, picture) {
		await this.query('update post set body = $2, image_url = $3 where id = $1', [
			id,
			html,
			picture
		]);
	}

	/** Each post's text and picture as the application has them, by its id. */
	async content() {
		const rows = await this.query('select id, body, image_url from post');
		return Object.fromEntries(rows.map(({ id, body, image_url }) => [id, [body, image_url]]));
	}

	/** The same of the library. */
	async contentHere() {
		const items = await this.api.read('/api/items?size=1000');
		return Object.fromEntries(items.map((item) => [item.ref, [item.description, item.image_url]]));
	}

	/** Switches descriptions and pictures on or off, as a form would, for the next pull. */
	async takeContent(isTaken) {
		const { items, tags } = (await this.source()).mapping;
		const columns = { description: isTaken ? 'body' : null, image: isTaken ? 'image_url' : null };
		await this.change({
			mapping: { items: { ...items, ...columns }, tags: { separator: null, ...tags } }
		});
	}

	async change(update) {
		const reply = await this.api.send(`/api/sources/${this.id}`, {
			method: 'PATCH',
			body: JSON.stringify(update)
		});
		expect(reply.userMessage).toBeUndefined();
	}

	async untag(id, name) {
		await this.query(this.layout.remove, [id, await this.#stored(name)]);
	}

	/** Each post's tag names, by its id. */
	async posts() {
		const posts = Object.fromEntries(
			(await this.query('select id from post')).map(({ id }) => [id, []])
		);
		for (const { id, name } of await this.query(this.layout.read))
			posts[id]?.push(
				this.layout.hasTagIds ? (await this.api.read(`/api/tags/${name}`)).text : name
			);
		for (const names of Object.values(posts)) names.sort();
		return posts;
	}

	/** Makes it a source, by the first mapping that Tagwright proposes. */
	async connect(more = {}) {
		const { url } = this;
		const [{ mapping }] = (await this.api.post('/api/sources/inspect', { kind: 'postgres', url }))
			.data;
		const reply = await this.api.post('/api/sources', {
			name: 'Blog',
			kind: 'postgres',
			url,
			mapping,
			...more
		});
		expect(reply.userMessage).toBeUndefined();
		this.id = reply.data.id;
	}

	request(kind, more) {
		return { kind: `${kind}_source`, source_id: this.id, ...more };
	}

	pull(more) {
		return this.api.operate(this.request('pull', more));
	}

	push(more) {
		return this.api.operate(this.request('push', more));
	}

	/** The source commits the push, and Tagwright never hears of it. */
	async pushAndLoseReply() {
		this.wire.losesCommit = true;
		expect(await this.api.attempt(this.request('push'))).toMatchObject({
			errorCode: 'SOURCE_UNREACHABLE'
		});
	}

	source() {
		return this.api.read(`/api/sources/${this.id}`);
	}

	waiting() {
		return this.api.read(`/api/sources/${this.id}/waiting?size=100`);
	}

	/** Tags items here, by their ids in the source. */
	async edit(refs, edit) {
		const items = await this.api.read('/api/items?size=1000');
		const item_ids = items.filter(({ ref }) => refs.map(String).includes(ref)).map(({ id }) => id);
		return this.api.operate({ kind: 'tag_items', item_ids, create_missing: true, ...edit });
	}

	/** Both sides hold this, but for `skipped` names, and neither a pull nor a push has anything to do. */
	async expectSettled(posts, skipped = []) {
		const pulled = Object.entries(posts).map(([id, names]) => [
			id,
			names.filter((name) => !skipped.includes(name))
		]);
		expect([await this.posts(), await this.api.library()]).toEqual([
			posts,
			Object.fromEntries(pulled)
		]);
		await this.expectIdle();
	}

	async expectIdle() {
		expect((await this.source()).items_waiting).toBe(0);
		for (const kind of ['pull', 'push'])
			expect(await this.api.preview(this.request(kind))).toMatchObject({
				items_changed: 0,
				tags_changed: 0
			});
	}
}

export async function openBlog(posts, layoutName = 'a tag table', environment = {}) {
	const api = await openConsole({ SECRET_KEY, ...environment });
	const layout = LAYOUTS[layoutName];
	const database = await openApplicationDatabase(layout.tables);
	const blog = new Blog(api, database, await openWire(database.url), layout);
	await blog.write(posts);
	return { api, blog };
}

/** A blog that has been made a source and pulled. */
export async function pulledBlog(posts, layoutName, environment) {
	const { api, blog } = await openBlog(posts, layoutName, environment);
	await blog.connect();
	return { api, blog, first: await blog.pull() };
}

export function rewindTo(api, { finished_at }) {
	return api.operate({ kind: 'rewind', to: finished_at });
}
