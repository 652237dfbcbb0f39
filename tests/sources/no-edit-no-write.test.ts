import { expect, test } from 'vitest';
import { Blog, openBlog, pulledBlog } from './support';

const remove = (api, blog) => api.send(`/api/sources/${blog.id}`, { method: 'DELETE' });
const patch = (api, blog, changes) =>
	api.send(`/api/sources/${blog.id}`, { method: 'PATCH', body: JSON.stringify(changes) });

test.each(['a tag table', 'a column'])(
	'with %s, a source that is added again wins over what was pulled or pushed, and unsent edits wait',
	async (layout) => {
		const { api, blog } = await pulledBlog({ 1: ['x', 'y'], 2: ['x', 'z'], 3: ['x'] }, layout);
		await blog.edit([2], { add: ['sent'], remove: ['z'] });
		await blog.push();
		await blog.edit([3], { add: ['unsent'], remove: ['x'] });
		await blog.untag(1, 'y');
		await blog.untag(2, 'sent');
		await blog.write({ 2: ['z'] });
		await remove(api, blog);
		await blog.connect();
		await blog.pull();
		expect(await blog.waiting()).toMatchObject([
			{ item: { ref: '3' }, added: ['unsent'], removed: ['x'] }
		]);
		await blog.push();
		await blog.expectSettled({ 1: ['x'], 2: ['x', 'z'], 3: ['unsent'] });
	}
);

test('a merge that was pushed is taken back through a source that was added again', async () => {
	const posts = { 1: ['js'], 2: ['javascript'] };
	const { api, blog } = await pulledBlog(posts);
	const merge = await api.merge(['js'], 'javascript');
	await blog.push();
	await remove(api, blog);
	await blog.connect();
	await blog.pull();
	await api.undo(merge);
	await blog.push();
	await blog.expectSettled(posts);
});

test('a source wins over a plain import that it takes over', async () => {
	const { api, blog } = await openBlog({ 1: ['x'] });
	const body = 'id,title,tags\n1,Post 1,"x,stale"\n';
	await api.finished((await api.send('/api/imports', { method: 'POST', body })).data);
	await blog.connect({ item_type: 'item' });
	await blog.pull();
	await blog.expectSettled({ 1: ['x'] });
});

test('correcting a mapping in place writes none of the wrong column’s values', async () => {
	const { api, blog } = await openBlog({ 1: ['x'], 2: ['y'] }, 'a column');
	await blog.query(`alter table post add authors text[] default '{ann}'`);
	const mappingOf = (column) => ({
		items: { table: 'post', id: 'id', title: 'title' },
		tags: { layout: 'column', column }
	});
	await blog.connect({ mapping: mappingOf('authors') });
	await blog.pull();
	expect(await api.library()).toEqual({ 1: ['ann'], 2: ['ann'] });
	await patch(api, blog, { mapping: mappingOf('tags') });
	expect((await blog.push()).result.items_changed).toBe(0);
	const correction = await blog.pull();
	await blog.expectSettled({ 1: ['x'], 2: ['y'] });
	await api.undo(correction);
	expect((await blog.source()).items_waiting).toBe(0);
});

test('edits to one table’s items are not sent to another’s that have the same ids', async () => {
	const { api, blog } = await pulledBlog({ 1: ['x'] }, 'a column');
	await blog.query(`create table video (id int primary key, title text, tags text[]);
		insert into video values (1, 'A video', '{v}')`);
	await blog.edit([1], { add: ['for the post'] });
	const { mapping } = await blog.source();
	await patch(api, blog, { mapping: { ...mapping, items: { ...mapping.items, table: 'video' } } });
	await blog.pull();
	expect([await api.library(), await blog.waiting()]).toEqual([{ 1: ['v'] }, []]);
});

test('a source that was renamed and removed takes its items over, unless they are kept apart', async () => {
	const { api, blog } = await pulledBlog({ 1: ['x'], 2: ['y'] });
	await patch(api, blog, { name: 'Journal' });
	await remove(api, blog);
	await blog.connect({ name: 'Journal' });
	expect(await blog.source()).toMatchObject({ item_type: 'Blog', takes_over: 2 });
	expect((await patch(api, blog, { item_type: 'Journal' })).data.takes_over).toBe(0);
	await patch(api, blog, { item_type: 'Blog' });
	expect((await blog.pull()).result).toMatchObject({ items_changed: 0, items_created: 0 });
	expect(await patch(api, blog, { item_type: 'Journal' })).toMatchObject({ status: 400 });
});

test('the same tables are not added twice, whatever the account', async () => {
	const { api, blog } = await openBlog({ 1: ['x'] });
	await blog.connect({ url: blog.database.url });
	const { mapping } = await blog.source();
	const url = await blog.database.urlWithRights('select on post, tag, post_tag');
	expect(
		await api.post('/api/sources', { name: 'Again', kind: 'postgres', url, mapping })
	).toMatchObject({
		errorCode: 'SOURCE_EXISTS'
	});
});

test.each(['a tag table', 'a column'])(
	'a rename at one source leaves another that has the tag in %s untouched',
	async (layout) => {
		const { api, blog } = await pulledBlog({ 1: ['apple'] });
		const { blog: unconnected } = await openBlog({ 2: ['apple'] }, layout);
		const other = new Blog(api, unconnected.database, unconnected.wire, unconnected.layout);
		await other.connect({ name: 'Other' });
		await other.pull();
		await blog.query(`update tag set name = 'Apple Inc.'`);
		await blog.pull();
		expect(await api.library()).toEqual({ 1: ['Apple Inc.'], 2: ['apple'] });
		for (const source of [blog, other]) expect(await source.waiting()).toEqual([]);
		await other.push();
		expect(await other.posts()).toEqual({ 2: ['apple'] });
	}
);

test('a link that the source dropped is not sent back for the sake of an edit that it overruled', async () => {
	const { api, blog } = await pulledBlog({ 1: ['x'] });
	await blog.edit([1], { add: ['ours'] });
	await blog.push();
	await blog.untag(1, 'ours');
	await api.undo(await blog.pull());
	await api.operate({ kind: 'save_item', type: 'Blog', ref: '1', title: 'A', tags: ['x', 'ours'] });
	expect(await blog.waiting()).toEqual([]);
});

test('under row-level security, missing items and a loss of most links need confirming', async () => {
	const { api, blog } = await openBlog({ 1: ['x'], 2: ['x'], 3: ['y'] });
	await blog.query(`alter table post enable row level security; alter table post_tag enable row level security;
		create policy seen on post using (true); create policy seen on post_tag using (true)`);
	await blog.connect({ url: await blog.database.urlWithRights('select on post, tag, post_tag') });
	await blog.pull();
	for (const [table, condition] of [
		['post', 'id > 1'],
		['post_tag', 'post_id = 3']
	]) {
		await blog.query(`alter policy seen on ${table} using (${condition})`);
		expect(await api.attempt(blog.request('pull'))).toMatchObject({
			errorCode: 'SOURCE_MAY_HIDE_ROWS'
		});
		await blog.query(`alter policy seen on ${table} using (true)`);
	}
	await blog.query('delete from post where id = 1');
	await blog.pull({ confirm_deletions: true });
	expect(await api.library()).toEqual({ 2: ['x'], 3: ['y'] });
});

test('a change of case alone is still waiting after the source is added again', async () => {
	const { api, blog } = await pulledBlog({ 1: ['Python'] });
	await api.rename('Python', 'python');
	await remove(api, blog);
	await blog.connect();
	await blog.pull();
	await blog.push();
	await blog.expectSettled({ 1: ['python'] });
});
