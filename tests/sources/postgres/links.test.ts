import { describe, expect, it } from 'vitest';
import { aContext, BLOG, edit, moving, proposedRemote, remoteAt, tagsByRef } from './source';
import { openApplicationDatabase } from './support';

const POLYMORPHIC = `
	create table posts (id bigint primary key, title text);
	create table tags (id serial primary key, name text unique, taggings_count int default 0);
	create table taggings (id serial primary key, tag_id int references tags, taggable_type text,
		taggable_id text, tagger_id int, context text, tenant text, created_at timestamp);
	insert into posts values (1, 'One'), (2, 'Two');
	insert into tags (name, taggings_count) values ('js', 4), ('javascript', 0), ('css', 1);
	insert into taggings (tag_id, taggable_type, taggable_id, tagger_id, context, tenant) values
		(1, 'Post', 1, 7, 'tags', 'a'), (1, 'Post', 1, 8, 'tags', 'a'), (1, 'Video', 1, 7, 'tags', 'a'),
		(1, 'Post', 1, 7, 'skills', 'a'), (3, 'Post', 2, 7, 'tags', 'b');`;

const PLATFORM = `
	create table potato (id int, name text, tenant_id text not null, primary key (tenant_id, id));
	create table potato__tag (id uuid default gen_random_uuid() primary key,
		updated_at timestamp default now() not null, created_by text not null, updated_by text not null,
		tenant_id text not null, occ_lock int not null default 0, potato_id int not null, tag_id text not null);
	insert into potato values (1, 'Russet', 'a'), (1, 'Yukon', 'b'), (2, 'Vitelotte', 'b');
	insert into potato__tag (updated_at, created_by, updated_by, tenant_id, potato_id, tag_id)
		values ('2020-01-01', 'bo', 'bo', 'a', 1, 'x'), ('2020-01-01', 'bo', 'bo', 'b', 1, 'x');`;

describe('reading links', () => {
	it('streams every item in batches, from one snapshot', async () => {
		const app = await openApplicationDatabase(
			`${BLOG} insert into post (title) select 'More' from generate_series(1, 6000)`
		);
		const sizes = await remoteAt(app.url).read(async (reader) => {
			const sizes = [];
			await app.query('delete from post');
			for await (const batch of reader.allItems()) sizes.push(batch.length);
			return sizes;
		});
		expect(sizes).toEqual([5000, 1003]);
	});

	it('waits for a table that is being reloaded, rather than find it empty', async () => {
		const app = await openApplicationDatabase(BLOG);
		const application = await app.connect();
		await application.query(`begin; truncate post cascade; insert into post values (9, 'New')`);
		const reading = tagsByRef(remoteAt(app.url));
		await app.untilSomeoneWaits();
		await application.query('commit');
		expect(await reading).toEqual({ 9: [] });
	});

	it('takes an id that the column cannot hold for an item that is gone', async () => {
		const { url } = await openApplicationDatabase(BLOG);
		const refs = ['1', 'x', '02', '99999999999', '9'];
		expect(await remoteAt(url).read((reader) => reader.items(refs))).toEqual([
			{ ref: '1', title: 'One', url: null, tags: ['1', '3'] }
		]);
	});
});

describe('editing links', () => {
	it('adds, removes and moves, and a moved link keeps its other columns', async () => {
		const app = await openApplicationDatabase(BLOG);
		const edits = { 1: moving('1', '2'), 2: { remove: ['1'] }, 3: { add: ['3'] } };
		expect(await edit(remoteAt(app.url), edits)).toEqual({});
		expect(await tagsByRef(remoteAt(app.url))).toEqual({ 1: ['2', '3'], 2: ['2'], 3: ['3'] });
		expect(await app.query(`select tag_id from post_tag where note = 'first'`)).toEqual([
			{ tag_id: 2 }
		]);
	});

	it('moves every tagger’s link, leaves other types and contexts, and keeps the count', async () => {
		const app = await openApplicationDatabase(POLYMORPHIC);
		const remote = await proposedRemote(app.url, 'context tags');
		expect([...(await remote.preview((writer) => writer.rowUses(['1', '3'])))].sort()).toEqual([
			['1', { items: 1, isShared: true, usedBy: [] }],
			['3', { items: 1, isShared: false, usedBy: [] }]
		]);
		await edit(remote, { 1: moving('1', '2'), 2: { remove: ['3'], add: ['2'] } });
		const links = await app.query(`select concat_ws(' ', tag_id, taggable_type, context, tagger_id,
			tenant, created_at is not null) as link from taggings order by id`);
		expect(links.map(({ link }) => link)).toEqual([
			'2 Post tags 7 a f',
			'2 Post tags 8 a f',
			'1 Video tags 7 a f',
			'1 Post skills 7 a f',
			'2 Post tags b t'
		]);
		const tags = await app.query('select taggings_count as uses from tags order by id');
		expect(tags.map(({ uses }) => uses)).toEqual([2, 3, 0]);
	});

	it('keeps a count true where a trigger sees to additions and removals but not moves', async () => {
		const app = await openApplicationDatabase(`${BLOG}
			alter table tag add post_count int not null default 0, add view_count int default 9,
				add public_post_count int, add hidden_post_count int default 0;
			update tag set post_count = (select count(*) from post_tag where tag_id = id);
			update tag set public_post_count = post_count;
			create function keep() returns trigger language plpgsql as $$ begin
				update tag set post_count = post_count + case tg_op when 'INSERT' then 1 else -1 end
					where id = coalesce(new.tag_id, old.tag_id);
				return null; end $$;
			create trigger keep after insert or delete on post_tag for each row execute function keep();`);
		await edit(remoteAt(app.url), { 1: moving('1', '2'), 2: { remove: ['1'] }, 3: { add: ['3'] } });
		const tags = await app.query(`select array[post_count, public_post_count, hidden_post_count,
			view_count] as counts from tag order by id limit 3`);
		expect(tags.map(({ counts }) => counts.join())).toEqual(['0,0,0,9', '2,2,0,9', '2,2,0,9']);
	});

	it('gives a new link an id and the place after the last', async () => {
		const app = await openApplicationDatabase(`${BLOG}
			alter table post_tag add id varchar(24) unique, add sort_order int not null default 0;
			update post_tag set id = post_id || '-' || tag_id, sort_order = 5 - tag_id;
			alter table post_tag alter id set not null;`);
		await edit(remoteAt(app.url), { 1: { add: ['4', '2'] } });
		expect((await tagsByRef(remoteAt(app.url)))[1]).toEqual(['3', '1', '4', '2']);
	});

	it('tells spellings apart in a column that ignores case', async () => {
		const app = await openApplicationDatabase(`create extension citext;
			create domain code as uuid;
			create table potato (id code primary key);
			create table potato_tag (potato_id code references potato, name citext);
			insert into potato values (gen_random_uuid());
			insert into potato_tag select id, unnest('{js,JS,Css}'::text[]) from potato;`);
		const remote = await proposedRemote(app.url);
		const [ref] = Object.keys(await tagsByRef(remote));
		expect(await edit(remote, { [ref]: { remove: ['js'], ...moving('Css', 'CSS') } })).toEqual({});
		expect(await tagsByRef(remote)).toEqual({ [ref]: ['CSS', 'JS'] });
	});
});

describe('tenants and owners', () => {
	it('confines a caller to their tenant whatever the mapping says, and stamps the rows', async () => {
		const app = await openApplicationDatabase(PLATFORM);
		const links = { table: 'potato__tag', item: 'potato_id', tag: 'tag_id' };
		const mapping = {
			items: { table: 'potato', id: 'id' },
			tags: { layout: 'tag_ids', links: { ...links, fixed: { tenant_id: 'b' } } },
			tenant_id: 'b'
		};
		const remote = remoteAt(app.url, mapping, aContext({ tenantId: 'a' }));
		expect(await tagsByRef(remote)).toEqual({ 1: ['x'] });
		const refused = await edit(remote, {
			1: { ...moving('x', 'y'), add: ['z'] },
			2: { add: ['z'] }
		});
		expect(Object.keys(refused)).toEqual(['2']);
		const rows = await app.query(`select concat_ws(' ', tenant_id, tag_id, created_by, updated_by,
			occ_lock, updated_at > '2021-01-01') as link from potato__tag order by 1`);
		expect(rows.map(({ link }) => link)).toEqual([
			'a y bo ada 1 t',
			'a z ada ada 0 t',
			'b x bo bo 0 f'
		]);
	});

	it('proposes each tenant apart without sign-in', async () => {
		const { url } = await openApplicationDatabase(PLATFORM);
		expect(await tagsByRef(await proposedRemote(url, 'tenant a'))).toEqual({ 1: ['x'] });
		expect(await tagsByRef(await proposedRemote(url, 'tenant b'))).toEqual({ 1: ['x'], 2: [] });
	});

	it('keeps each user’s own tags apart, and gives a new tag its owner', async () => {
		const app = await openApplicationDatabase(`
			create table bookmark (id int primary key, url text, owner_id int not null);
			create table tag (id serial primary key, name text, owner_id int not null);
			create table bookmark_tags (bookmark_id int references bookmark, tag_id int references tag);
			insert into bookmark values (1, 'a', 7), (2, 'b', 8);
			insert into tag (name, owner_id) values ('js', 7), ('js', 8);
			insert into bookmark_tags values (1, 1), (2, 2);`);
		const remote = await proposedRemote(app.url, 'owner 8');
		expect(await tagsByRef(remote)).toEqual({ 2: ['2'] });
		expect(Object.keys(await edit(remote, { 2: { add: ['1'] } }))).toEqual(['2']);
		await remote.write((writer) => writer.createRows([{ name: 'css' }]));
		expect(await app.query('select owner_id from tag where id = 3')).toEqual([{ owner_id: 8 }]);
	});
});
