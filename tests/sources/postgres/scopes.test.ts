import { describe, expect, it } from 'vitest';
import { openSource } from './application';
import { BLOG, BLOG_MAPPING } from './source';

const tables = (ofPost: string, ofTag: string) => `
	create table person (id int primary key); insert into person values (1), (2), (3);
	create table folder (id int primary key, owner_id int not null references person);
	insert into folder values (10, 1), (20, 2);
	create table post (id int primary key, title text, ${ofPost});
	create table tag (id serial primary key, name text not null, ${ofTag});
	create table post_tag (post_id int references post, tag_id int references tag, primary key (post_id, tag_id));`;

/** For each item, the rows that it may be given, a scope at a time. */
function choices({ remote }) {
	return remote.preview(async (writer) => {
		const rows = await writer.tagRows();
		const items = await writer.items(['1', '2', '3', '4']);
		const inScope = (scope) => rows.filter((row) => row.scope === scope).map(({ id }) => id);
		return Object.fromEntries(items.map(({ ref, scopes }) => [ref, scopes?.map(inScope)]));
	});
}

describe('whose tag a row is', () => {
	it('follows the owner of an item’s folder, rather than its maker', async () => {
		const source = await openSource(`
			${tables('made_by int references person, folder_id int references folder', 'owner_id int not null references person, unique (name, owner_id)')}
			insert into post values (1, 'A', 1, 10), (2, 'B', 2, 20), (3, 'C', 1, 20);
			insert into tag (name, owner_id) values ('js', 1), ('js', 2), ('css', 2);
			insert into post_tag values (1, 1), (2, 2);`);
		expect(await choices(source)).toEqual({ 1: [['1']], 2: [['2', '3']], 3: [['2', '3']] });
		expect(await source.questions()).toEqual({});
	});

	it('offers shared rows after the owner’s, and makes a new row in the scope asked for', async () => {
		const source = await openSource(`
			${tables('owner_id int references person', 'owner_id int references person, note text')}
			create unique index on tag (lower(name), owner_id);
			insert into post values (1, 'A', 1), (2, 'B', null), (3, 'C', 3);
			insert into tag (name, owner_id, note) values ('js', 1, 'private'), ('js', null, null);
			insert into post_tag values (1, 1), (1, 2);`);
		expect(await choices(source)).toEqual({ 1: [['1'], ['2']], 2: [['2']], 3: [[], ['2']] });
		const [{ scopes }] = await source.remote.preview((writer) => writer.items(['3']));
		const made = await source.create({ name: 'JS', scope: scopes[0], copyOf: '1' });
		expect(made).toEqual([{ id: '3', name: 'JS', scope: scopes[0] }]);
		expect(await source.list('tag::text from tag where id = 3')).toEqual(['(3,JS,3,)']);
	});

	it('is a folder’s or a person’s, where no row is both, and never a column that is unique', async () => {
		const source = await openSource(`
			${tables('folder_id int references folder', 'folder_id int references folder, owner_id int references person, web_id text unique')}
			create unique index on tag (folder_id, name); create unique index on tag (owner_id, name);
			insert into post values (1, 'A', 10), (2, 'B', 20);
			insert into tag values (1, 'js', 10, null, 'a'), (2, 'js', 20, null, 'b'), (3, 'css', null, 1, 'c');
			insert into post_tag values (1, 1), (1, 3), (2, 2);`);
		expect(await choices(source)).toMatchObject({ 1: [['1'], ['3'], []] });
		expect(await source.questions()).toEqual({});
	});

	it('is found where no index says so and no name repeats', async () => {
		const source = await openSource(`
			${tables('user_id int', 'user_id int not null')}
			insert into post values (1, 'A', 1), (2, 'B', 2);
			insert into tag (name, user_id) values ('js', 1), ('css', 2);
			insert into post_tag values (1, 1), (2, 2);`);
		expect(await choices(source)).toEqual({ 1: [['1']], 2: [['2']] });
	});

	it('is found in a column of any name, if enough items keep to one value', async () => {
		const source = await openSource(`
			${tables('body text', 'realm text not null, colour text not null')}
			insert into post select n from generate_series(1, 30) as n;
			insert into tag (name, realm, colour) values
				('a', 'north', 'red'), ('b', 'north', 'blue'), ('c', 'south', 'red'), ('d', 'south', 'blue');
			insert into post_tag select id, 2 * (id % 2) + n from post, generate_series(1, 2) as n where id > 1;`);
		expect(await choices(source)).toMatchObject({ 1: [], 2: [['1', '2']], 3: [['3', '4']] });
		expect(await source.questions()).toEqual({});
	});

	it('is unknown for an item with no owner, unless it has or had tags of one scope', async () => {
		const source = await openSource(`
			${tables('body text', 'locale text not null, unique (name, locale)')}
			insert into post values (1), (2), (3);
			insert into tag (name, locale) values ('js', 'en'), ('js', 'de');
			insert into post_tag values (1, 2), (2, 1), (2, 2);`);
		await source.edit({ 1: '-2' });
		expect(await choices(source)).toEqual({ 1: [['2']], 2: [], 3: [] });
	});

	it('is a question where items only mostly keep to their owner’s', async () => {
		const source = await openSource(`
			${tables('user_id int', 'user_id int not null')}
			insert into post values (1, 'A', 1), (2, 'B', 2);
			insert into tag (name, user_id) values ('js', 1), ('js', 2), ('css', 2);
			insert into post_tag values (1, 1), (2, 2), (1, 3);`);
		expect(await source.questions()).toMatchObject({ 'scope:tag.user_id': { proposed: 'scope' } });
		source.answers['scope:tag.user_id'] = 'shared';
		expect(await choices(source)).toEqual({ 1: undefined, 2: undefined });
	});

	it('keeps a mapping that takes one owner’s tags from giving them to another’s items', async () => {
		const { tags } = BLOG_MAPPING;
		const table = { ...tags.table, fixed: { user_id: '1' } };
		const source = await openSource(
			`${tables('user_id int', 'user_id int not null')}
			insert into post values (1, 'A', 1), (2, 'B', 2);
			insert into tag (name, user_id) values ('js', 1), ('js', 2);
			insert into post_tag values (1, 1), (2, 2);`,
			{ mapping: { ...BLOG_MAPPING, tags: { ...tags, table } } }
		);
		expect(await choices(source)).toEqual({ 1: [['1']], 2: [] });
	});

	it('is not a tag’s maker, its parent, or what the mapping fixes', async () => {
		const fixed = { site_id: '1' };
		const { tags } = BLOG_MAPPING;
		const source = await openSource(
			`${BLOG} alter table tag drop constraint tag_name_key, add created_by int, add parent_id int references tag,
				add site_id int default 1, add unique (name, parent_id, site_id);
			update tag set created_by = 1 + id / 4`,
			{ mapping: { ...BLOG_MAPPING, tags: { ...tags, table: { ...tags.table, fixed } } } }
		);
		expect(await choices(source)).toEqual({ 1: undefined, 2: undefined, 3: undefined });
		expect(await source.questions()).toEqual({});
	});
});
