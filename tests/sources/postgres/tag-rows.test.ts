import { describe, expect, it } from 'vitest';
import { BLOG, remoteAt } from './source';
import { openApplicationDatabase } from './support';

const refusal = (text: string) => ({ reason: expect.stringContaining(text) });

describe('tag rows', () => {
	it('are created with a free slug and time stamps, and keep the slug when renamed', async () => {
		const app = await openApplicationDatabase(`${BLOG}
			alter table tag add slug varchar(6) unique, add created_at timestamptz, alter id drop default;
			update tag set slug = left(name, 6);`);
		const outcomes = await remoteAt(app.url).write(async (writer) => [
			...(await writer.createRows(['JavaScript!', 'x'.repeat(21), 'Café', 'café', '++', 'css'])),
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
			alter table tag add colour text not null default ''; alter table tag alter colour drop default`);
		expect(await remoteAt(url).write((writer) => writer.createRows(['new']))).toEqual([
			refusal('needs a value for colour')
		]);
	});

	it('are shared or kept when anything else uses them, with or without a foreign key', async () => {
		const app = await openApplicationDatabase(`${BLOG}
			alter table tag add parent_id int references tag on delete cascade;
			insert into tag values (5, 'a', null), (6, 'b', null), (7, 'c', null), (8, 'd', 7), (9, 'e', null);
			create table page_tag (label int references tag on delete cascade);
			create table video_tag (tag_id text);
			create table filter (tag_ids int[]);
			insert into page_tag values (5); insert into video_tag values (6);
			insert into filter values ('{44,9}');`);
		const ids = ['1', '4', '5', '6', '7', '9'];
		await remoteAt(app.url).write(async (writer) => {
			expect(await writer.sharedRows(ids)).toEqual(['5', '6', '9']);
			expect(await writer.deleteUnusedRows(ids)).toEqual(['4']);
		});
		expect(await app.query('select from tag')).toHaveLength(8);
	});

	it('are all shared and kept when the account cannot see what else uses them', async () => {
		const app = await openApplicationDatabase(
			`${BLOG} create table page_tag (tag_id int references tag on delete cascade)`
		);
		await remoteAt(await app.urlWithRights('all on post, tag, post_tag')).write(async (writer) => {
			expect(await writer.sharedRows(['4'])).toEqual(['4']);
			expect(await writer.deleteUnusedRows(['4'])).toEqual([]);
		});
	});

	it.each([
		['a foreign key', ''],
		['no foreign key', 'alter table post_tag drop constraint post_tag_tag_id_fkey']
	])('survive a link that is being added meanwhile, with %s', async (_, change) => {
		const app = await openApplicationDatabase(BLOG + change);
		const application = await app.connect();
		await application.query('begin; insert into post_tag values (3, 4)');
		const deleting = remoteAt(app.url).write((writer) => writer.deleteUnusedRows(['4']));
		await app.untilSomeoneWaits();
		await application.query('commit');
		expect(await deleting).toEqual([]);
	});
});
