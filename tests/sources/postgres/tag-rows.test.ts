import { describe, expect, it } from 'vitest';
import { refusal } from './application';
import { BLOG, remoteAt } from './source';
import { openApplicationDatabase } from './support';

describe('tag rows', () => {
	it('are created with a free slug and time stamps, and keep the slug when renamed', async () => {
		const app = await openApplicationDatabase(`${BLOG}
			alter table tag add slug varchar(6) unique, add created_at timestamptz, alter id drop default;
			update tag set slug = left(name, 6);`);
		const outcomes = await remoteAt(app.url).write(async (writer) => [
			...(await writer.createRows(
				['JavaScript!', 'x'.repeat(21), 'Café', 'café', '++', 'css'].map((name) => ({ name }))
			)),
			...(await writer.renameRows([
				{ id: '1', name: 'ECMAScript' },
				{ id: '4', name: 'css' },
				{ id: '99', name: 'gone' }
			]))
		]);
		expect(outcomes).toMatchObject([
			{ id: '5', name: 'JavaScript!' },
			refusal('longer than the 20 characters'),
			{ name: 'Café' },
			{ name: 'café' },
			{ name: '++' },
			refusal('unique'),
			{ id: '1', name: 'ECMAScript' },
			refusal('unique'),
			refusal('did not take effect')
		]);
		const rows = await app.query(
			'select slug from tag where id = 1 or created_at is not null order by id'
		);
		expect(rows.map(({ slug }) => slug)).toEqual(['js', 'java-2', 'cafe', 'cafe-2', 'tag']);
	});

	it('are found by name whatever its case', async () => {
		const { url } = await openApplicationDatabase(`${BLOG} insert into tag (name) values ('ÉTÉ')`);
		const wanted = { ids: ['3'], names: ['JS', 'été'] };
		const rows = await remoteAt(url).read((reader) => reader.tagRows(wanted));
		expect(rows.map(({ name }) => name)).toEqual(['js', 'css', 'ÉTÉ']);
	});

	it('are refused, naming the column, when a required value cannot be supplied', async () => {
		const { url } = await openApplicationDatabase(`${BLOG}
			alter table tag add colour text unique; update tag set colour = id; alter table tag alter colour set not null`);
		expect(await remoteAt(url).write((writer) => writer.createRows([{ name: 'new' }]))).toEqual([
			refusal('needs a value for colour')
		]);
	});

	it('are kept, but not shared, when anything else uses them, with or without a foreign key', async () => {
		const app = await openApplicationDatabase(`${BLOG}
			alter table tag add parent_id int references tag on delete cascade;
			insert into tag values (5, 'a', null), (6, 'b', null), (7, 'c', null), (8, 'd', 7), (9, 'e', null);
			create table page_tag (label int references tag on delete cascade);
			create table video_tag (tag_id text);
			create table filter (tag_ids int[]);
			insert into page_tag values (5); insert into video_tag values (6);
			insert into filter values ('{44,9}');
			insert into tag values (10, 'f', null), (11, 'g h', null);
			create table follow (subject_type text, subject_id int);
			insert into follow values ('Blog::Tag', 10), ('User', 4);
			create table saved_search (any_tags text);
			insert into saved_search values ('idler, G h');`);
		const ids = ['1', '4', '5', '6', '7', '9', '10', '11'];
		await remoteAt(app.url).write(async (writer) => {
			const unshared = (usedBy, items = 0) => ({ items, isShared: false, usedBy });
			expect(Object.fromEntries(await writer.rowUses([...ids, '99']))).toEqual({
				1: unshared([], 2),
				4: unshared([]),
				5: unshared(['rows of page_tag']),
				6: unshared(['rows of video_tag']),
				7: unshared(['other tags’ parent_id']),
				9: unshared(['rows of filter']),
				10: unshared(['rows of follow']),
				11: unshared(['rows of saved_search'])
			});
			const kept = await writer.deleteRows(ids);
			expect(ids.filter((id) => !kept.has(id))).toEqual(['4']);
		});
		expect(await app.query('select from tag')).toHaveLength(10);
	});

	it('are all kept when the account cannot see what else uses them', async () => {
		const app = await openApplicationDatabase(
			`${BLOG} create table page_tag (tag_id int references tag on delete cascade)`
		);
		await remoteAt(await app.urlWithRights('all on post, tag, post_tag')).write(async (writer) => {
			expect((await writer.deleteRows(['4'])).get('4')).toEqual(refusal('cannot see'));
		});
	});

	it.each([
		['a foreign key', ''],
		['no foreign key', 'alter table post_tag drop constraint post_tag_tag_id_fkey']
	])('survive a link that is being added meanwhile, with %s', async (_, change) => {
		const app = await openApplicationDatabase(BLOG + change);
		const application = await app.connect();
		await application.query('begin; insert into post_tag values (3, 4)');
		const deleting = remoteAt(app.url).write((writer) => writer.deleteRows(['4']));
		await app.untilSomeoneWaits();
		await application.query('commit');
		expect((await deleting).get('4')).toEqual(refusal('still used'));
	});
});
