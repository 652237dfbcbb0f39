import { describe, expect, it } from 'vitest';
import { openSource, refusal, saying } from './application';
import { BLOG } from './source';

const COUNTED = `${BLOG} alter table tag add weight int, add public_post_count int;
	alter table post add tags_count int, add view_count int default 3;
	update tag set weight = (select count(*) from post_tag where tag_id = id);
	update tag set public_post_count = weight;
	update post set tags_count = (select count(*) from post_tag where post_id = id);`;

describe('counts', () => {
	it('are kept on tags and items, whatever their name, also once they are all alike', async () => {
		const source = await openSource(COUNTED);
		const before = await source.dump();
		await source.edit({ 1: '-1 -3', 2: '-1 -2' });
		expect(await source.list('weight from tag')).toEqual([0, 0, 0, 0]);
		expect(await source.questions()).toEqual({});
		await source.edit({ 1: '+1 +3', 2: '+1 +4' });
		expect(await source.list('weight from tag order by id')).toEqual([2, 0, 1, 1]);
		await source.edit({ 2: '4>2', 3: '+4' });
		expect(await source.list('tags_count from post order by id')).toEqual([2, 2, 1]);
		await source.edit({ 3: '-4' });
		expect(await source.dump()).toEqual(before);
	});

	it('are kept beside a column of tags', async () => {
		const source = await openSource(
			`create table note (id int primary key, state text, size int);
			insert into note values (1, 'a,b', 2), (2, 'deleted', 1)`,
			{
				mapping: {
					items: { table: 'note', id: 'id' },
					tags: { layout: 'column', column: 'state', separator: ',' }
				}
			}
		);
		await source.edit({ 1: 'a>c -b', 2: '+a +b' });
		expect(await source.list('size from note order by id')).toEqual([1, 3]);
	});

	it('become a question when they stop agreeing with the links, and follow the answer', async () => {
		const source = await openSource(COUNTED);
		expect(await source.questions()).toEqual({});
		await source.app.query('update tag set public_post_count = 1 where id = 1');
		const id = 'count:tag.public_post_count';
		expect(await source.questions()).toEqual({
			[id]: expect.objectContaining({ proposed: 'leave', text: saying('On 1 of the 4 rows') })
		});
		await source.edit({ 3: '+3' });
		source.answers[id] = 'keep';
		await source.edit({ 3: '+4' });
		expect(await source.list('public_post_count from tag order by id')).toEqual([1, 1, 1, 1]);
	});

	it('are a question in a table that refers to tags, where the answer can stop all but renames', async () => {
		const source = await openSource(`${BLOG}
			create table tag_stats (tag_id int, section_id int, post_count int);
			insert into tag_stats select id, 1, 41 from tag;`);
		const id = 'count:tag_stats.post_count';
		expect(await source.questions()).toMatchObject({ [id]: { text: saying('“41”') } });
		expect(await source.create({ name: 'new' })).toMatchObject([{ name: 'new' }]);
		source.answers[id] = 'refuse';
		expect(await source.edit({ 3: '+1' })).toEqual({ 3: saying('tag_stats.post_count') });
		expect(await source.rename({ id: '1', name: 'JS' })).toEqual([{ id: '1', name: 'JS' }]);
	});

	it('refuse an account that may not keep them', async () => {
		const rights = ['select on post, tag', 'all on post_tag'];
		const source = await openSource(COUNTED, { rights });
		expect(await source.edit({ 3: '+1' })).toEqual({ 3: saying('may not update the count') });
	});
});

describe('a new link', () => {
	it('takes its tenant from the item’s column that the other links repeat', async () => {
		const source = await openSource(`${BLOG} alter table post add account_id int;
			alter table post_tag add tenant text;
			update post set account_id = id + 6; update post_tag set tenant = post_id + 6;`);
		await source.edit({ 3: '+1' });
		expect(await source.list('tenant from post_tag where post_id = 3')).toEqual(['9']);
		expect(source.asked()).toEqual({});
	});
});

describe('an item’s cached list of tags', () => {
	it('goes on leaving out a tag that only a tagger gave', async () => {
		const source = await openSource(`${BLOG} alter table post add cached_tag_list text;
			alter table post_tag add tagger_id int; insert into post_tag values (1, 4, null, 7);
			update post set cached_tag_list = (array['js, css', 'js, javascript', ''])[id];`);
		const before = await source.dump();
		const list = () => source.list('cached_tag_list from post where id = 1');
		await source.edit({ 1: '1>2' });
		expect(await list()).toEqual(['javascript, css']);
		await source.edit({ 1: '-4' });
		await source.edit({ 1: '2>1 +4' });
		expect(await source.dump()).toEqual(before);
	});

	const cached = (type, cell, order = 'tag.id') => `${BLOG}
		insert into post_tag values (1, 4); alter table post add body text default 'About js', add summary ${type};
		update post set summary = (select ${cell.replace('#', `order by ${order}`)}
			from post_tag join tag on tag.id = tag_id where post_id = post.id);`;

	it.each([
		[
			'text',
			`string_agg(name, ', ' #)`,
			'tag.id',
			['javascript, style, idle', 'javascript', 'style']
		],
		['text', `string_agg(name, ' ' #)`, 'name', ['idle javascript style', 'javascript', 'style']],
		[
			'text',
			`string_agg('<' || name || '>', '' #)`,
			'tag.id',
			['<javascript><style><idle>', '<javascript>', '<style>']
		],
		['text[]', 'array_agg(name #)', 'name', ['{idle,javascript,style}', '{javascript}', '{style}']],
		[
			'jsonb',
			'jsonb_agg(name #)',
			'tag.id',
			['["javascript", "style", "idle"]', '["javascript"]', '["style"]']
		],
		['int[]', 'array_agg(tag.id #)', 'tag.id', ['{2,3,4}', '{2}', '{3}']]
	])('is kept as %s, written by %s in the order of %s', async (type, cell, order, expected) => {
		const source = await openSource(cached(type, cell, order));
		const before = await source.dump();
		await source.edit({ 1: '1>2', 2: '-1', 3: '+3' });
		await source.rename({ id: '3', name: 'style' });
		expect(await source.list('summary::text from post order by id')).toEqual(expected);
		await source.rename({ id: '3', name: 'css' });
		await source.edit({ 1: '2>1', 2: '+1', 3: '-3' });
		expect(await source.dump()).toEqual(before);
		expect(await source.questions()).toEqual({});
	});

	it('refuses what it could not hold', async () => {
		const source = await openSource(cached('varchar(14)', `string_agg(name, ',' #)`));
		expect(
			await source.rename({ id: '3', name: 'a,b' }, { id: '4', name: 'much too long' })
		).toEqual([refusal('separates tags'), refusal('too long')]);
		expect(await source.edit({ 2: '+3', 3: '+3' })).toEqual({ 2: saying('too long') });
	});

	it('is not left stale unasked inside the item’s own document', async () => {
		const source = await openSource(`${BLOG} alter table post add data text;
			update post set data = json_build_object('title', title, 'tags',
				(select json_agg(name) from post_tag join tag on tag.id = tag_id where post_id = post.id))`);
		expect(await source.edit({ 2: '+3' })).toEqual({ 2: saying('post.data') });
	});

	it('is a question where it is stale, or in a form that cannot be written', async () => {
		const source = await openSource(`${BLOG}
			alter table post add cached_tag_list text, add tags_yaml text, add imported_tags text default '#news';
			update post set cached_tag_list = case id when 1 then 'js, css' else 'js' end,
				tags_yaml = 'tags: ' || (select string_agg(name, ' - ') from post_tag join tag on tag.id = tag_id where post_id = post.id)`);
		const questions = await source.questions();
		expect(Object.keys(questions)).toEqual([
			'list:post.cached_tag_list',
			'list-form:post.tags_yaml'
		]);
		await source.edit({ 2: '+3' });
		expect(await source.list('cached_tag_list from post where id = 2')).toEqual([
			'js, javascript, css'
		]);
		expect(Object.keys(await source.questions())).toEqual(Object.keys(questions));
		source.answers['list-form:post.tags_yaml'] = 'refuse';
		expect(await source.edit({ 2: '-3' })).toEqual({ 2: saying('post.tags_yaml') });
	});
});
