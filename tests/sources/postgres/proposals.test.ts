import { readFile } from 'node:fs/promises';
import { describe, expect, it } from 'vitest';
import { sourceMapping } from '$lib/contract/source-mapping';
import {
	listTables,
	proposeMappings,
	tryMapping
} from '$lib/server/exchange/connectors/postgres/inspect';
import { aContext, BLOG, BLOG_MAPPING, loginTo, remoteAt, tagsByRef } from './source';
import { openApplicationDatabase } from './support';

async function proposalsFor(sql: string) {
	const { url } = await openApplicationDatabase(sql);
	return proposeMappings(loginTo(url), aContext());
}

const labelsFor = async (sql: string) => (await proposalsFor(sql)).map(({ label }) => label);

const refusal = (problem: string) => ({
	code: 'SOURCE_MISMATCH',
	values: { problem: expect.stringContaining(problem) }
});

const trying = (url: string, mapping: unknown, context = aContext()) =>
	tryMapping(loginTo(url), sourceMapping.parse(mapping), context);

describe('proposing mappings', () => {
	it('puts tags first, with counts and a sample, and other pairs last', async () => {
		const proposals = await proposalsFor(`${BLOG}
			create table users (id int primary key, name text);
			create table role (id int primary key, name text);
			create table category (id int primary key, name text);
			create table users_roles (user_id int references users, role_id int references role);
			create table tag_users (tag_id int references tag, user_id int references users, level int);
			create table memo (id int primary key, title text, user_id int, category_id int);
			insert into users values (1, 'Ada'); insert into role values (1, 'admin');
			insert into users_roles values (1, 1); insert into tag_users values (1, 1, 0);`);
		expect(proposals[0]).toMatchObject({
			mapping: BLOG_MAPPING,
			items: 3,
			tagged_items: 2,
			sample: [
				{ ref: '1', title: 'One', tags: ['js', 'css'] },
				{ ref: '2', title: 'Two', tags: ['js', 'javascript'] }
			]
		});
		expect(proposals.slice(1).map(({ label }) => label)).toEqual([
			'users, tagged through tag_users',
			'users, tagged through users_roles'
		]);
	});

	it('finds empty link tables by their names, without foreign keys and in any schema', async () => {
		const proposals = await proposalsFor(`
			create schema "My ""App"""; set search_path = "My ""App""";
			create table "Post" (id text primary key, "Title" text, "URL" text);
			create table "Tag" (id int primary key, name text);
			create table "_PostToTag" ("A" text, "B" int);
			create schema forum; set search_path = forum;
			create table topics (id int primary key, title text);
			create table tags (id int primary key, name text);
			create table topic_tags (id int primary key, topic_id int, tag_id int);
			create schema shop; set search_path = shop;
			create table store_product (id int primary key, name text);
			create table store_label (id int primary key, title text);
			create table store_product_labels (id int primary key, product_id int, label_id int);
			create table potato (id int primary key);
			create table potato_tag (potato_id int, name text);`);
		expect(proposals.map(({ mapping }) => mapping)).toMatchObject([
			{
				items: { table: 'Post', title: 'Title', url: 'URL' },
				tags: { links: { item: 'A', tag: 'B' }, table: { schema: 'My "App"', table: 'Tag' } }
			},
			{ items: { table: 'topics' }, tags: { table: { schema: 'forum', table: 'tags' } } },
			{ items: { table: 'potato' }, tags: { layout: 'names', links: { tag: 'name' } } },
			{ items: { table: 'store_product' }, tags: { table: { name: 'title' } } }
		]);
	});

	it('takes the platform’s links for TAG’s ids, whatever tag table lies beside them', async () => {
		const proposals = await proposalsFor(
			[
				['ours', 'id uuid primary key, text text, occ_lock int'],
				['theirs', 'id uuid primary key, name text']
			]
				.map(
					([schema, columns]) => `create schema ${schema}; set search_path = ${schema};
						create table tag (${columns});
						create table potato (id int primary key, name text);
						create table potato__tag (potato_id int references potato, tag_id text);
						insert into tag values (gen_random_uuid(), 'warm');
						insert into potato values (1, 'Russet');
						insert into potato__tag select 1, id from ours.tag;`
				)
				.join('')
		);
		expect(proposals.map(({ mapping }) => mapping.tags.layout)).toEqual(['tag_ids', 'tag_ids']);
	});

	it('makes one proposal for each type and context of a polymorphic table', async () => {
		const labels = await labelsFor(`
			create table blog_posts (id int primary key, title text);
			create table videos (id int primary key, title text);
			create table tags (id int primary key, name text);
			create table taggings (tag_id int, taggable_type text, taggable_id int,
				tagger_type text, tagger_id int, context text);
			insert into tags values (1, 'a');
			insert into taggings values (1, 'Blog::Post', 1, null, null, 'tags'),
				(1, 'Blog::Post', 1, null, null, 'skills'), (1, 'App\\Models\\Video', 1, null, null, 'tags'),
				(1, 'Dropped', 1, null, null, 'tags');
			create schema web; set search_path = web;
			create table django_content_type (id int primary key, app_label text, model text);
			create table food_recipe (id int primary key, name text);
			create table taggit_tag (id int primary key, name text);
			create table taggit_taggeditem (id int primary key, object_id int,
				content_type_id int references django_content_type, tag_id int references taggit_tag);
			insert into django_content_type values (7, 'food', 'recipe'), (8, 'taggit', 'tag');`);
		expect(labels.sort()).toEqual([
			'blog_posts, tagged through taggings (taggable_type Blog::Post, context skills)',
			'blog_posts, tagged through taggings (taggable_type Blog::Post, context tags)',
			'videos, tagged through taggings (taggable_type App\\Models\\Video, context tags)',
			'web.food_recipe, tagged through web.taggit_taggeditem (content_type 7)'
		]);
	});

	it('finds a list of allowed tags behind links that are themselves called tags', async () => {
		const proposals = await proposalsFor(`
			create table potato (id int primary key, name text);
			create table tag_option (id int primary key, name text);
			create table tag (id int primary key, tag_option_id int, taggable_id int, taggable_type text);
			create table farm (id int primary key, name text);
			create table farm_potato (farm_id int, potato_id int);
			insert into potato values (1, 'Russet'); insert into tag_option values (1, 'warm');
			insert into farm values (1, 'Hill'); insert into farm_potato values (1, 1);
			insert into tag values (1, 1, 1, 'Potato');`);
		expect(proposals[0].sample).toEqual([{ ref: '1', title: 'Russet', tags: ['warm'] }]);
	});

	it('finds columns of tags and guesses their separators', async () => {
		const proposals = await proposalsFor(`
			create table a (id int primary key, tags varchar(9)[]);
			create table b (id int primary key, tags jsonb, labels jsonb);
			create table c (id int primary key, tags text);
			create table d (id int primary key, tag_string text);
			create table e (id int primary key, tags text);
			insert into a values (1, '{x}'); insert into b values (1, '["x"]', '{"not": "a list"}');
			insert into c values (1, 'x, y; z'), (2, 'x; z'); insert into d values (1, 'x y'), (2, 'y z');
			insert into e values (1, '["x","y"]');`);
		const found = proposals.map(({ mapping, sample }) => [mapping.items.table, sample[0].tags]);
		expect(Object.fromEntries(found)).toEqual({
			a: ['x'],
			b: ['x'],
			c: ['x, y', 'z'],
			d: ['x', 'y'],
			e: ['x', 'y']
		});
		expect(proposals).toHaveLength(5);
	});

	it('puts a tag table before a column of the same items, and keeps hashtags whole', async () => {
		const proposals = await proposalsFor(`
			create table my_story (id int primary key, title text, tags text);
			create table my_tag (id int primary key, name text);
			create table my_storytag (id_tag int references my_tag, id_story int references my_story);
			insert into my_story values (1, 'One', '#Free Software #Unix'), (2, 'Two', '#Unix');
			insert into my_tag values (1, 'later'); insert into my_storytag values (1, 1);`);
		expect(proposals.map(({ sample }) => sample[0].tags)).toEqual([
			['later'],
			['Free Software', 'Unix']
		]);
	});

	it('follows an abbreviation that the link table’s name bears out', async () => {
		const labels = await labelsFor(`
			create table document (id int primary key, title text);
			create table label (id int primary key, caption text);
			create table doc_label (doc_id int, label_id int);`);
		expect(labels).toEqual(['document, tagged through doc_label']);
	});

	it('offers all owners together first, and then each of them', async () => {
		const proposals = await proposalsFor(`
			create table note (id int primary key, title text, owner_id int not null);
			create table tag (id int primary key, name text, owner_id int not null);
			create table note_tag (note_id int references note, tag_id int references tag);
			insert into note select n, 'Note', n from generate_series(1, 25) n;
			insert into tag select id, 'js', id from note; insert into note_tag select id, id from note;`);
		expect(proposals.map(({ items }) => items)).toEqual([25, ...Array(25).fill(1)]);
		expect(new Set(proposals.map(({ label }) => label)).size).toBe(26);
	});

	it.each([
		['name jsonb, slug text', `'{"en": "js"}', 'js'`, 'are JSON'],
		['name text', `'{"en": "js"}'`, 'are JSON'],
		['colour int', '3', 'such as translations']
	])(
		'gives the cause for a tag table of %s, and proposes nothing else',
		async (columns, row, cause) => {
			const proposing = proposalsFor(`
			create table chore (id int primary key, name text);
			create table chore_tags (id int primary key, ${columns});
			create table chore_tags_rel (chore_id int references chore, tags_id int references chore_tags);
			create table crew (id int primary key, name text);
			create table chore_crew (chore_id int references chore, crew_id int references crew);
			insert into chore values (1, 'Sweep'); insert into chore_tags values (1, ${row});
			insert into chore_tags_rel values (1, 1);`);
			await expect(proposing).rejects.toMatchObject(refusal(cause));
		}
	);

	it('skips tables that are locked or that the account may not read', async () => {
		const app = await openApplicationDatabase(`${BLOG}
			create table secret (id int primary key, tags text[]);
			create table busy (id int primary key, tags text[]);`);
		const login = loginTo(await app.urlWithRights('select on post, tag, post_tag, busy'));
		await (await app.connect()).query('begin; lock table busy');
		expect(await proposeMappings(login, aContext())).toMatchObject([{ mapping: BLOG_MAPPING }]);
		const tables = await listTables(login, aContext());
		expect(tables.map(({ table }) => table)).toEqual(['busy', 'post', 'post_tag', 'tag']);
	});
});

describe('trying a mapping', () => {
	it('names what does not fit', async () => {
		const { url } = await openApplicationDatabase(`${BLOG}
			create table twin (code int, tags text[], words text);
			insert into twin (code) values (1), (1);
			create table anything (tag text, thing_type text, thing_id int);`);
		const { items, tags } = BLOG_MAPPING;
		const twin = { table: 'twin', id: 'code' };
		const anything = { table: 'anything', item: 'thing_id', tag: 'tag' };
		for (const [mapping, problem] of [
			[{ items: { ...items, table: 'x"; drop table tag' }, tags }, 'has no table'],
			[{ items: { ...items, title: 'nope' }, tags }, 'has no column nope'],
			[{ items: { table: 'tag', id: 'id' }, tags }, 'does not refer to tag.id'],
			[{ items: twin, tags: { layout: 'column', column: 'tags' } }, 'have the same code'],
			[{ items: twin, tags: { layout: 'column', column: 'words' } }, 'Give the separator'],
			[{ items, tags: { layout: 'column', column: 'title', separator: ' ' } }, 'items’ titles'],
			[{ items, tags: { layout: 'names', links: anything } }, 'several types of item']
		] as const) {
			await expect(trying(url, mapping)).rejects.toMatchObject(refusal(problem));
		}
	});

	it('refuses items and tags that are swapped, by their tables’ names or by their lengths', async () => {
		const { url } = await openApplicationDatabase(`${BLOG}
			create table paper (id int primary key, name text);
			create table field (id int primary key, name text);
			create table paper_field (paper_id int, field_id int);
			insert into paper values (1, 'On the sorting of tapes'); insert into field values (1, 'storage');`);
		const between = (
			items: string,
			tags: string,
			links: string,
			[title, name] = ['name', 'name']
		) => ({
			items: { table: items, id: 'id', title },
			tags: {
				layout: 'tag_table',
				links: { table: links, item: `${items}_id`, tag: `${tags}_id` },
				table: { table: tags, id: 'id', name }
			}
		});
		for (const swapped of [
			between('tag', 'post', 'post_tag', ['name', 'title']),
			between('field', 'paper', 'paper_field')
		])
			await expect(trying(url, swapped)).rejects.toMatchObject(refusal('look like titles'));
		expect(await trying(url, between('paper', 'field', 'paper_field'))).toMatchObject({ items: 1 });
	});

	it('never offers or accepts a Tagwright schema', async () => {
		const own = await readFile('src/lib/server/platform/migrations/0001-catalogue.sql', 'utf8');
		const { url } = await openApplicationDatabase(
			`${BLOG} create schema other; set search_path = other; ${own}`
		);
		const login = loginTo(url);
		expect(await proposeMappings(login, aContext())).toHaveLength(1);
		expect(await listTables(login, aContext())).toHaveLength(3);
		const table = { schema: 'other', table: 'tag', id: 'id', name: 'text' };
		const mapping = { ...BLOG_MAPPING, tags: { ...BLOG_MAPPING.tags, table } };
		await expect(tryMapping(login, mapping, aContext())).rejects.toMatchObject({
			values: { problem: expect.stringContaining('Tagwright’s own') }
		});
	});
});

describe('ids that are not unique', () => {
	it('stop pulls and pushes as soon as an inheriting table repeats one', async () => {
		const app = await openApplicationDatabase(`${BLOG}
			create table old_post () inherits (post); insert into old_post values (9, 'Nine');`);
		const remote = remoteAt(app.url);
		expect(Object.keys(await tagsByRef(remote))).toEqual(['1', '2', '3', '9']);
		await app.query(`insert into old_post values (1, 'Another one')`);
		const cause = refusal('inherit from it');
		await expect(tagsByRef(remote)).rejects.toMatchObject(cause);
		await expect(remote.write(async () => {})).rejects.toMatchObject(cause);
		await expect(proposeMappings(loginTo(app.url), aContext())).rejects.toMatchObject(cause);
	});

	it('are not feared in a partitioned table', async () => {
		const labels = await labelsFor(`
			create table post (id serial, day date, title text, primary key (id, day)) partition by range (day);
			create table post_rest partition of post default;
			create table post_tag (post_id int, name text, day date);
			insert into post values (1, '2020-01-01', 'One'); insert into post_tag values (1, 'js');`);
		expect(labels).toEqual(['post, tagged through post_tag']);
	});

	it('are refused as part of a key, and proposed for each value of the rest', async () => {
		const { url } = await openApplicationDatabase(`
			create table post (site_id int, id int, title text, primary key (site_id, id));
			create table tag (site_id int, id int, name text, primary key (site_id, id));
			create table post_tag (site int, post_id int, tag_id int,
				foreign key (site, post_id) references post, foreign key (site, tag_id) references tag);
			insert into post values (1, 1, 'One'), (2, 2, 'Two');
			insert into tag values (1, 1, 'js'), (2, 1, 'css');
			insert into post_tag values (1, 1, 1), (2, 2, 1);`);
		const cause = refusal('only part of a key, with site_id');
		await expect(trying(url, BLOG_MAPPING)).rejects.toMatchObject(cause);
		const proposals = await proposeMappings(loginTo(url), aContext());
		expect(proposals.map(({ sample }) => sample)).toEqual([
			[{ ref: '1', title: 'One', tags: ['js'] }],
			[{ ref: '2', title: 'Two', tags: ['css'] }]
		]);
		const mixed = { items: proposals[0].mapping.items, tags: proposals[1].mapping.tags };
		await expect(trying(url, mixed)).rejects.toMatchObject(cause);
	});
});

describe('rows of others', () => {
	it('takes tenant_id for the platform’s only in the platform’s tables, or when the mapping says so', async () => {
		const { url } = await openApplicationDatabase(`
			create table rack (id int primary key, tenant_id text, tags text[]);
			insert into rack values (1, null, '{x}'), (2, 'a', '{x}'), (3, 'b', '{x}');
			create schema farm;
			create table farm.field (id int primary key, tenant_id text, occ_lock int, tags text[]);
			create table farm.barn (id int primary key, tenant_id text, tags text[]);
			insert into farm.field values (1, 'a', 0, '{x}'), (2, 'b', 0, '{x}');
			insert into farm.barn values (1, 'a', '{x}'), (2, 'b', '{x}');`);
		const signedIn = aContext({ tenantId: 'a' });
		const proposals = await proposeMappings(loginTo(url), signedIn);
		const refs = proposals.map(({ mapping, sample }) => [
			mapping.items.table,
			sample.map(({ ref }) => ref).join()
		]);
		expect(Object.fromEntries(refs)).toEqual({ rack: '1,2,3', field: '1', barn: '1' });
		const [{ mapping: rack }] = proposals;
		const confined = { ...rack, tenant_id: 'b' };
		expect(await tagsByRef(remoteAt(url, confined))).toEqual({ 3: ['x'] });
		expect(await tagsByRef(remoteAt(url, confined, signedIn))).toEqual({ 2: ['x'] });
		const field = { ...rack, items: { schema: 'farm', table: 'field', id: 'id' } };
		expect(await tagsByRef(remoteAt(url, field, signedIn))).toEqual({ 1: ['x'] });
		await expect(trying(url, field)).rejects.toMatchObject(refusal('several tenants'));
	});

	it('may be hidden only from an account that a row-level policy applies to', async () => {
		const app = await openApplicationDatabase(
			`${BLOG} alter table post_tag enable row level security`
		);
		const mayHide = (url: string) => remoteAt(url).read(async (reader) => reader.mayHideRows);
		expect(await mayHide(await app.urlWithRights('select on post, tag, post_tag'))).toBe(true);
		expect(await mayHide(app.url)).toBe(false);
	});
});
