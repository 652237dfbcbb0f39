import { describe, expect, it } from 'vitest';
import { proposeMappings } from '$lib/server/exchange/connectors/postgres/inspect';
import { editWith, openSource } from './application';
import { aContext, BLOG, BLOG_MAPPING, loginTo } from './source';

const MARKS = [
	['deleted_at timestamptz', `deleted_at = '2020-01-01'`, 'deleted_at is not null'],
	['"isDeleted" boolean not null default false', '"isDeleted" = true', '"isDeleted"'],
	['deleted_at bigint not null default 0', 'deleted_at = 1577836800', 'deleted_at > 1e9'],
	[`deleted char(1) default 'N'`, `deleted = 'Y'`, `deleted = 'Y'`],
	[`status text not null default 'active'`, `status = 'removed'`, `status = 'removed'`]
];

const DELETED_TAG = `${BLOG} alter table tag add deleted_at timestamp;
	update tag set deleted_at = '2020-01-01' where name = 'javascript';`;

describe('rows that are marked as deleted', () => {
	it.each(MARKS)(
		'are not read, and links are marked and revived, with %s',
		async (column, mark, isMarked) => {
			const source = await openSource(`${BLOG}
			${['post', 'tag', 'post_tag'].map((table) => `alter table ${table} add ${column};`).join('')}
			insert into post_tag values (2, 4), (3, 3); insert into post values (4, 'Four');
			update post set ${mark} where id = 3; update tag set ${mark} where id = 4;
			update post_tag set ${mark} where (post_id, tag_id) = (2, 2);`);
			const before = await source.dump();
			expect(await source.tags()).toEqual({ 1: ['1', '3'], 2: ['1'], 4: [] });
			expect(await source.remote.read((reader) => reader.tagRows())).toHaveLength(3);

			expect(await source.edit({ 1: '1>2 -3', 2: '1>2', 4: '+1' })).toEqual({});
			expect(await source.tags()).toEqual({ 1: ['2'], 2: ['2'], 4: ['1'] });
			const marked = `post_id || ' ' || tag_id from post_tag where ${isMarked} order by 1`;
			expect(await source.list(marked)).toEqual(['1 3', '2 1']);

			await source.edit({ 1: '2>1 +3', 2: '2>1', 4: '-1' });
			expect(await source.dump()).toEqual(before);
			expect(await source.questions()).toEqual({});
		}
	);

	it('come back as the very row that was marked, after a move and beside an older one', async () => {
		const source = await openSource(`${BLOG}
			alter table post_tag drop constraint post_tag_pkey, add id serial primary key, add state text default 'approved';
			update post_tag set state = 'pending' where note = 'first';
			insert into post_tag (post_id, tag_id, state) values (1, 1, 'deleted'), (1, 3, 'deleted');`);
		const before = await source.dump();
		for (const edit of ['1>2', '-2 -3', '+1 +3']) await source.edit({ 1: edit });
		expect(await source.dump()).toEqual(before);
	});

	it('are revived for a tag whose name is wanted, without its old links, until that is undone', async () => {
		const source = await openSource(DELETED_TAG);
		const before = await source.dump();
		await source.remote.write(async (writer) => {
			expect(await writer.createRows([{ name: 'JavaScript' }])).toEqual([
				{ id: '2', name: 'JavaScript' }
			]);
			await editWith(writer, { 3: '+2' });
		});
		expect(await source.tags()).toEqual({ 1: ['1', '3'], 2: ['1'], 3: ['2'] });
		expect(source.warnings).toEqual([expect.stringContaining('old links to 1 item')]);
		await source.edit({ 3: '-2' });
		expect(await source.delete('2')).toEqual({});
		expect(await source.dump()).toEqual(before);
	});

	it('are left out of a proposal’s sample', async () => {
		const { app } = await openSource(DELETED_TAG);
		const [{ sample }] = await proposeMappings(loginTo(app.url), aContext());
		expect(sample.map(({ tags }) => tags)).toEqual([['js', 'css'], ['js']]);
	});

	it('are what a deleted tag becomes, unless a push made it', async () => {
		const source = await openSource(DELETED_TAG);
		const before = await source.dump();
		const [{ id }] = await source.create({ name: 'new' });
		await source.delete('4', id);
		expect(await source.list('name from tag where deleted_at is not null order by id')).toEqual([
			'javascript',
			'idle'
		]);
		await source.create({ name: 'idle', restores: '4' });
		expect(await source.dump()).toEqual(before);
	});

	it('are not revived where the tag would reappear on another type of item', async () => {
		const { items, tags } = BLOG_MAPPING;
		const mapping = { items, tags: { ...tags, links: { ...tags.links, fixed: { kind: 'post' } } } };
		const source = await openSource(
			`${BLOG} alter table post_tag add kind text default 'post';
			alter table tag add deleted_at timestamp; update tag set deleted_at = now() where id = 4;
			insert into post_tag values (3, 4, null, 'page');`,
			{ mapping }
		);
		const [answer] = await source.create({ name: 'idle' });
		expect(answer).toEqual({ reason: expect.stringContaining('would reappear') });
	});

	it('are a question on links before any row has the mark, since a removal would set it', async () => {
		const source = await openSource(`${BLOG} alter table post_tag add active boolean default true`);
		expect(Object.keys(await source.questions())).toEqual(['deletion:post_tag.active']);
		await source.edit({ 1: '-1' });
		expect(await source.list('tag_id from post_tag where not active')).toEqual([1]);
	});

	it('are a question where the mark may mean something else, also once it is gone', async () => {
		const source = await openSource(`${BLOG} alter table post_tag add active boolean default true;
			alter table post add is_archived boolean default false; update post_tag set active = false where tag_id = 2`);
		const questions = await source.questions();
		expect(Object.keys(questions)).toEqual(['deletion:post_tag.active']);
		await source.edit({ 2: '+2' });
		expect(await source.list('count(*)::int from post_tag where active')).toEqual([4]);
		expect(await source.questions()).toEqual(questions);
	});
});
