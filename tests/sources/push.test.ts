import { expect, test } from 'vitest';
import { pulledBlog } from './support';

const POSTS = { 1: ['js', 'web'], 2: ['javascript', 'js'], 3: ['javascript'] };
const ROWS = 'select id, name, slug from tag order by id';
const TOO_LONG = 'a name that the column cannot hold';

test('a rename keeps the row’s id and slug, also when another tag takes the old name', async () => {
	const { api, blog } = await pulledBlog(POSTS);
	const [js, web, javascript] = await blog.query(ROWS);
	await api.rename('web', 'www');
	await api.operate({ kind: 'remove_alias', tag_id: (await api.tag('www')).id, text: 'web' });
	await api.rename('js', 'web');
	expect((await blog.waiting())[1].renamed).toEqual([{ from: 'js', to: 'web' }]);
	const preview = await api.preview(blog.request('push'));
	expect(preview).toMatchObject({ items_changed: 2, tags_changed: 2, tags_created: 0 });
	expect((await blog.push()).result).toEqual(preview);
	expect(await blog.query(ROWS)).toEqual([
		{ ...js, name: 'web' },
		{ ...web, name: 'www' },
		javascript
	]);
	await blog.expectSettled({ 1: ['web', 'www'], 2: ['javascript', 'web'], 3: ['javascript'] });
});

test('a row that was renamed there to a name that is pushed becomes that tag here', async () => {
	const { blog } = await pulledBlog(POSTS);
	await blog.query(`update tag set name = 'www' where name = 'web'`);
	await blog.edit([3], { add: ['www'] });
	await blog.push();
	await blog.pull();
	await blog.expectSettled({ ...POSTS, 1: ['js', 'www'], 3: ['javascript', 'www'] });
});

test('a moved link keeps its other columns there and back, and an array its order', async () => {
	for (const [layout, prepare, read] of [
		[
			'a tag table',
			`update post_tag set note = tag_id`,
			'select * from post_tag where post_id = 1 order by note'
		],
		[
			'a column',
			`update post set tags = '{js,web,javascript}' where id = 2`,
			'select * from post order by id'
		]
	]) {
		const { api, blog } = await pulledBlog(POSTS, layout);
		await blog.query(prepare);
		await blog.pull();
		const before = await blog.query(read);
		const merge = await api.merge(['js'], 'javascript');
		await blog.push();
		await api.undo(merge);
		await blog.push();
		expect(await blog.query(read)).toEqual(before);
	}
});

test('emptied rows are deleted only when asked, and come back with an undo', async () => {
	const { api, blog } = await pulledBlog(POSTS);
	await blog.query(`insert into tag (name, slug) values ('never used', 'n')`);
	const names = async () => (await blog.query(ROWS)).map(({ name }) => name);
	const merge = await api.merge(['js'], 'javascript');
	await blog.push();
	expect(await names()).toContain('js');
	expect((await blog.push({ delete_empty_tags: true })).result.push.tags_deleted).toBe(1);
	expect(await names()).toEqual(['web', 'javascript', 'never used']);
	await api.undo(merge);
	await blog.push();
	await blog.expectSettled(POSTS);
});

test.each(['a tag table', 'a link table of names'])(
	'with %s, a name that is too long is listed and waits, and the old tag stays',
	async (layout) => {
		const { api, blog } = await pulledBlog(POSTS, layout);
		await blog.edit([1], { replace: [{ from: 'web', to: TOO_LONG }], add: ['fine'] });
		const { result } = await blog.push();
		expect(result).toMatchObject({
			items_changed: 1,
			items_skipped: 1,
			push: { refused: [{ item: { ref: '1' } }] }
		});
		expect((await blog.posts())[1]).toEqual(['fine', 'js', 'web']);
		expect(await blog.waiting()).toMatchObject([
			{ added: [TOO_LONG], removed: ['web'], refusal: expect.stringMatching(/20 characters/) }
		]);
		await api.rename(TOO_LONG, 'short');
		await blog.push();
		await blog.expectSettled({ ...POSTS, 1: ['fine', 'js', 'short'] });
	}
);

test('a system tag that was set here is pushed only to a source that carries them', async () => {
	const { api, blog } = await pulledBlog(POSTS);
	await blog.edit([3], { add: ['$featured'] });
	await blog.push();
	expect(await blog.posts()).toEqual(POSTS);
	const body = JSON.stringify({ carries_system_tags: true });
	expect(
		(await api.send(`/api/sources/${blog.id}`, { method: 'PATCH', body })).data.items_waiting
	).toBe(1);
	await blog.push();
	expect((await blog.posts())[3]).toEqual(['$featured', 'javascript']);
});

test('an item that is gone there is skipped, and the next pull deletes it', async () => {
	const { api, blog } = await pulledBlog(POSTS);
	await api.merge(['js'], 'javascript');
	await blog.query('delete from post where id = 1');
	expect((await blog.push()).result).toMatchObject({ items_changed: 1, items_skipped: 1 });
	await blog.pull();
	await blog.expectSettled({ 2: ['javascript'], 3: ['javascript'] });
});

test('a tag that both sides added is the source’s, and outlasts the undo here', async () => {
	const { api, blog } = await pulledBlog(POSTS);
	const edit = await blog.edit([3], { add: ['both'] });
	await blog.write({ 3: ['both'] });
	await blog.push();
	await api.undo(edit);
	await blog.push();
	await blog.pull();
	await blog.expectSettled({ ...POSTS, 3: ['both', 'javascript'] });
});

test('a push cannot be undone, and removing its source keeps the items', async () => {
	const { api, blog } = await pulledBlog(POSTS);
	const { id } = await blog.push();
	expect(await api.attempt({ kind: 'undo', operation_id: id })).toMatchObject({
		errorCode: 'IRREVERSIBLE'
	});
	await api.send(`/api/sources/${blog.id}`, { method: 'DELETE' });
	expect([await api.read('/api/sources'), await api.library()]).toEqual([[], POSTS]);
	await blog.connect();
	expect((await blog.pull()).result.items_changed).toBe(0);
});

test('an item that has the survivor in another spelling only loses the old tag', async () => {
	const posts = { 1: ['js'], 2: ['JS', 'ecmascript'] };
	const { api, blog } = await pulledBlog(posts, 'a column');
	const merge = await api.merge(['ecmascript'], 'js');
	await blog.push();
	expect((await blog.posts())[2]).toEqual(['JS']);
	await api.undo(merge);
	await blog.push();
	expect(await blog.posts()).toEqual(posts);
});

test('a preview lists the links that the table is known to refuse', async () => {
	const { api, blog } = await pulledBlog(POSTS);
	await blog.query(
		`alter table post_tag add code int unique; update post_tag set code = 100 * post_id + tag_id;
		alter table post_tag alter code set not null`
	);
	await blog.edit([3], { add: ['web'] });
	const preview = await api.preview(blog.request('push'));
	expect(preview).toMatchObject({ items_changed: 0, items_skipped: 1 });
	expect((await blog.push()).result).toEqual(preview);
});
