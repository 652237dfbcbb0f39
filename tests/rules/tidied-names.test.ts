import { describe, expect, test } from 'vitest';
import { openApplicationDatabase } from '../sources/postgres/support';
import { Blog, LAYOUTS, pulledBlog, rewindTo, SECRET_KEY } from '../sources/support';
import { openWire } from '../sources/wire';
import { previewFile } from '../import/support';
import { openConsole } from '../support/app';
import { COLUMNS, fileOf, importItems, saveRule } from './support';

const steps = [{ strip_start: '#' }, { case: 'lower' }];
const TAKING_BACK = {
	undone: (api, { pull }) => api.undo(pull),
	'restored away': (api, { rule }) => rewindTo(api, rule)
};

describe.each(['a tag table', 'a column'])('with %s', (layout) => {
	const tables = async (blog) => [
		await blog.posts(),
		layout === 'a column' || (await blog.query('select * from tag order by id'))
	];

	/** `django` is a tag here, and the source has none of that name. */
	async function pushTidied() {
		const { api, blog } = await pulledBlog({ 1: ['web'], 2: ['web'] }, layout);
		await api.operate({ kind: 'create_tag', text: 'django' });
		const rule = await saveRule(api, { steps });
		await blog.write({ 1: ['#Django'], 3: ['#Django', '#Flask'] });
		const [before, pull] = [await tables(blog), await blog.pull()];
		await blog.push();
		await blog.expectSettled(TIDY);
		return { api, blog, rule, pull, before };
	}
	const TIDY = { 1: ['django', 'web'], 2: ['web'], 3: ['django', 'flask'] };

	test.each(Object.keys(TAKING_BACK))(
		'a name that was tidied to an existing tag comes back when its pull is %s',
		async (how) => {
			const { api, blog, before, ...done } = await pushTidied();
			const undo = await TAKING_BACK[how](api, done);
			await blog.push();
			expect(await tables(blog)).toEqual(before);
			await api.undo(undo);
			await blog.push();
			await blog.expectSettled(TIDY);
		}
	);

	const THEIRS = { 1: ['#Django', 'web'], 3: ['#Django', '#Flask'] };

	test.each([false, true])(
		'a person’s use of the tidy tags outlasts the undo of the pull and the rule (pulled between: %s)',
		async (pulls) => {
			const { api, blog, pull, rule } = await pushTidied();
			await blog.edit([2], { add: ['django', 'flask'] });
			await blog.push();
			for (const operation of [pull, rule]) await api.undo(operation);
			if (pulls) await blog.pull();
			await blog.push();
			await blog.pull();
			await blog.expectSettled({ ...THEIRS, 2: ['django', 'flask', 'web'] });
		}
	);

	test('a person’s tag is not sent under a name whose tidying is undone', async () => {
		const { api, blog, pull } = await pushTidied();
		await api.undo(pull);
		await blog.push();
		await blog.edit([2], { add: ['django'] });
		await blog.push();
		expect(await blog.posts()).toEqual({ ...THEIRS, 2: ['django', 'web'] });
	});

	test('a name that the source has beside its tidy form goes, and comes back with its row', async () => {
		const { api, blog } = await pulledBlog({ 1: ['django'] }, layout);
		await saveRule(api, { steps });
		await blog.write({ 1: ['#Django'] });
		const [before, pull] = [await tables(blog), await blog.pull()];
		await blog.push({ delete_empty_tags: true });
		await blog.expectSettled({ 1: ['django'] });
		const undo = await api.undo(pull);
		await blog.push();
		expect(await tables(blog)).toEqual(before);
		await api.undo(undo);
		await blog.push();
		await blog.expectSettled({ 1: ['django'] });
	});

	test('“always take it off” spares a name whose tidying is undone', async () => {
		const { api, blog } = await pulledBlog({ 1: ['misc'] }, layout);
		await api.operate({ kind: 'retire_tags', tag_ids: await api.ids(['misc']), always: true });
		await saveRule(api, { steps });
		await blog.write({ 2: ['#Misc'] });
		const pull = await blog.pull();
		await blog.push();
		expect(await blog.posts()).toEqual({ 1: [], 2: [] });
		await api.undo(pull);
		await blog.push();
		expect(await blog.posts()).toEqual({ 1: [], 2: ['#Misc'] });
	});

	test('a source that takes over tidied items keeps their unsent names waiting', async () => {
		const { api, blog } = await pulledBlog({ 1: ['django'] }, layout);
		await saveRule(api, { steps });
		await blog.write({ 2: ['#Django', '#Flask'] });
		await blog.pull();
		await api.send(`/api/sources/${blog.id}`, { method: 'DELETE' });
		await blog.connect();
		expect((await blog.pull()).result.items_changed).toBe(0);
		await blog.push();
		await blog.expectSettled({ 1: ['django'], 2: ['django', 'flask'] });
	});

	test('with two sources, undoing one’s pull gives only that one its names back', async () => {
		const { api, blog } = await pulledBlog({ 1: ['web'] }, layout);
		const database = await openApplicationDatabase(LAYOUTS[layout].tables);
		const shop = new Blog(api, database, await openWire(database.url), LAYOUTS[layout]);
		await saveRule(api, { steps });
		await blog.write({ 1: ['#Django'] });
		await shop.write({ 7: ['#Django'], 8: ['django'] });
		await shop.connect({ name: 'Shop' });
		const pull = await blog.pull();
		await shop.pull();
		for (const source of [blog, shop]) await source.push();
		await api.undo(pull);
		for (const source of [blog, shop]) await source.push();
		expect([await blog.posts(), await shop.posts()]).toEqual([
			{ 1: ['#Django', 'web'] },
			{ 7: ['django'], 8: ['django'] }
		]);
	});

	test.each([2, 3])(
		'of two pulls of one name, undoing that of post %i gives only it the name back',
		async (undone) => {
			const { api, blog } = await pulledBlog({ 1: ['django'], 2: [], 3: [] }, layout);
			await saveRule(api, { steps });
			const pulls = {};
			for (const post of [2, 3]) {
				await blog.write({ [post]: ['#Django'] });
				pulls[post] = await blog.pull();
			}
			await blog.push({ delete_empty_tags: true });
			await api.undo(pulls[undone]);
			await blog.push();
			const tidy = { 1: ['django'], 2: ['django'], 3: ['django'] };
			expect(await blog.posts()).toEqual({ ...tidy, [undone]: ['#Django'] });
			await blog.pull();
			await blog.push();
			await blog.expectSettled(tidy);
		}
	);

	test('a pull in several batches tidies each, as its preview said, and is undone whole', async () => {
		const { api, blog } = await pulledBlog({ 1: ['web'] }, layout);
		await saveRule(api, { steps });
		await blog.query(`insert into post select id, 'Post' from generate_series(2, 15500) as id`);
		await blog.write({ 2: ['#Django', 'Rust'], 15500: ['#Django', '#rust', 'django'] });
		const tagged = async () => Object.entries(await blog.posts()).filter(([, names]) => names[0]);
		const [theirs, preview] = [await tagged(), await api.preview(blog.request('pull'))];
		const pull = await blog.pull();
		expect(pull.result).toEqual(preview);
		await blog.push();
		expect(Object.fromEntries(await tagged())).toEqual({
			1: ['web'],
			2: ['django', 'rust'],
			15500: ['django', 'rust']
		});
		await api.undo(pull);
		await blog.push();
		expect(await tagged()).toEqual(theirs);
	});
});

test.each(Object.keys(TAKING_BACK))(
	'a download has the tidy names until the update is %s',
	async (how) => {
		const api = await openConsole();
		const first = { 1: ['One', 'django'] };
		const second = { ...first, 2: ['Two', '#Django', '#Flask'] };
		const { result } = await importItems(api, first, 'source=Shop');
		const download = async () => (await api.fetch(`/api/sources/${result.source.id}/file`)).text();
		const rule = await saveRule(api, { steps });
		const pull = await importItems(api, second, 'source=Shop');
		const tidy = fileOf({ ...first, 2: ['Two', 'django', 'flask'] });
		expect(await download()).toBe(tidy);
		const undo = await TAKING_BACK[how](api, { pull, rule });
		expect(await download()).toBe(fileOf(first));
		const redo = await api.undo(undo);
		expect(await download()).toBe(tidy);
		await api.undo(redo);
		await api.undo(rule);
		await importItems(api, second, 'source=Shop');
		expect([await download(), (await api.library())[2]]).toEqual([
			fileOf(second),
			['#Django', '#Flask']
		]);
	}
);

test('once its rule is deleted, a spelling arrives as it is, and what was tidied is still sent', async () => {
	const { api, blog } = await pulledBlog({ 1: ['django'] }, 'a column');
	const { rule_id } = (await saveRule(api, { steps })).result;
	await blog.write({ 2: ['#Django'] });
	const pull = await blog.pull();
	await api.operate({ kind: 'delete_rule', rule_id });
	await blog.write({ 3: ['#Django'] });
	await blog.pull();
	await blog.push();
	await blog.expectSettled({ 1: ['django'], 2: ['django'], 3: ['#Django'] });
	await api.undo(pull);
	await blog.push();
	expect((await blog.posts())[2]).toEqual(['#Django']);
});

test('a row that the source renames before the push does not get the tidy form of its old name', async () => {
	const { api, blog } = await pulledBlog({ 1: ['web'] });
	await saveRule(api, { steps });
	await blog.write({ 1: ['#Flsk'] });
	await blog.pull();
	await blog.query(`update tag set name = '#Flask' where name = '#Flsk'`);
	await blog.pull();
	await blog.push();
	await blog.expectSettled({ 1: ['flask', 'web'] });
});

test('a row that other items share keeps its name, and this source’s links move to a copy', async () => {
	const { api, blog } = await pulledBlog({ 1: ['web'] }, 'a polymorphic link table');
	await saveRule(api, { steps });
	await blog.write({ 1: ['#Django'] });
	await blog.query(
		`insert into tagging (tag_id, taggable_type, taggable_id) select id, 'Video', 1 from tag where name = '#Django'`
	);
	const links = () =>
		blog.query('select tagging.*, name from tagging join tag on tag.id = tag_id order by 1');
	const [before, pull] = [await links(), await blog.pull()];
	await blog.push({ delete_empty_tags: true });
	expect((await links()).map(({ name }) => name)).toEqual(['web', 'django', '#Django']);
	await api.undo(pull);
	await blog.push();
	expect([await links(), await blog.query('select from tag')]).toEqual([before, [{}, {}]]);
});

test('each owner’s row is tidied in that owner’s scope, and comes back there', async () => {
	const api = await openConsole({ SECRET_KEY });
	const database = await openApplicationDatabase(`
		create table post (id int primary key, title text, owner_id int not null);
		create table tag (id serial primary key, name text not null, owner_id int not null, unique (name, owner_id));
		create table post_tag (post_id int references post, tag_id int references tag, primary key (post_id, tag_id));
		insert into post values (1, 'A', 1), (2, 'B', 1), (3, 'C', 2);
		insert into tag (name, owner_id) values ('django', 1), ('web', 2);
		insert into post_tag values (1, 1), (3, 2)`);
	const blog = new Blog(api, database, await openWire(database.url), LAYOUTS['a tag table']);
	await blog.connect();
	await blog.pull();
	await saveRule(api, { steps });
	await blog.query(`insert into tag (name, owner_id) values ('#Django', 1), ('#Django', 2);
		insert into post_tag values (2, 3), (3, 4)`);
	const links = async () =>
		(
			await blog.query(
				`select concat_ws(' ', post_id, tag_id, name) as link from post_tag join tag on id = tag_id order by 1`
			)
		).map(({ link }) => link);
	const [before, pull] = [await links(), await blog.pull()];
	await blog.push({ delete_empty_tags: true });
	expect(await links()).toEqual(['1 1 django', '2 1 django', '3 2 web', '3 4 django']);
	await api.undo(pull);
	await blog.push();
	expect(await links()).toEqual(before);
});

test('a pull’s preview knows which names its renames free and take', async () => {
	const { api, blog } = await pulledBlog({ 1: ['py'] });
	await saveRule(api, { steps });
	await blog.query(`update tag set name = 'python'`);
	await blog.write({ 2: ['#Py', 'PY'], 3: ['#Python'] });
	const preview = await api.preview(blog.request('pull'));
	expect((await blog.pull()).result).toEqual(preview);
	expect(await api.library()).toEqual({ 1: ['python'], 2: ['py'], 3: ['python'] });
});

test('a preview of several batches keeps to the spelling that the first chose, as the run does', async () => {
	const api = await openConsole();
	await saveRule(api, { steps: [{ spelling: 'most_used' }] });
	const fillers = Array.from({ length: 100 }, (_, at) => `t${at}`);
	const items = Array.from({ length: 320 }, () => ['Title', ...fillers]);
	[items[0], items[319]] = [
		['First', 'deep-learning'],
		['Last', 'deep learning']
	];
	const preview = await previewFile(api, fileOf(items), COLUMNS);
	const { result } = await importItems(api, items);
	expect([preview.tags_created, result.tags_created]).toEqual([101, 101]);
	expect(preview.tidied_names).toEqual(result.tidied_names);
});
