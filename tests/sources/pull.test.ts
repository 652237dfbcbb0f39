import { expect, test } from 'vitest';
import { sql } from 'kysely';
import { migratedStore } from '../support/store';
import { openBlog, pulledBlog } from './support';

const POSTS = { 1: ['js', 'web'], 2: ['js'], 3: ['news'] };

test('a preview says what the pull then does, and an item says where it came from', async () => {
	const { api, blog } = await openBlog(POSTS);
	await blog.connect();
	const preview = await api.preview(blog.request('pull'));
	expect([preview.items_created, preview.tags_created, await api.library()]).toEqual([3, 3, {}]);
	expect((await blog.pull()).result).toEqual(preview);
	await api.save('of no source', []);
	const [{ id }, ...others] = await api.read(`/api/items?source_id=${blog.id}`);
	expect(others).toMatchObject([{ type: 'Blog' }, { type: 'Blog' }]);
	expect((await api.read(`/api/items/${id}`)).source).toEqual({
		id: blog.id,
		name: 'Blog',
		kind: 'postgres'
	});
	expect((await blog.pull()).summary).toBe('Pulled from “Blog”: nothing changed');
});

test('a title is taken when the source changes it, and is never pushed', async () => {
	const { api, blog } = await pulledBlog(POSTS);
	for (const ref of ['1', '2'])
		await api.operate({ kind: 'save_item', type: 'Blog', ref, title: 'Ours' });
	await blog.query(`update post set title = 'Theirs' where id = 1`);
	await blog.pull();
	await blog.push();
	const items = await api.read('/api/items?sort=ref,asc');
	expect(items.map(({ title }) => title)).toEqual(['Theirs', 'Ours', 'Post 3']);
	expect(await blog.query('select title from post where id = 2')).toEqual([{ title: 'Post 2' }]);
});

test('an item that was deleted here stays deleted and stays there, and catches up when it returns', async () => {
	const { api, blog } = await pulledBlog(POSTS);
	const deletion = await api.operate({ kind: 'delete_items', filter: { tag: ['news'] } });
	await blog.write({ 3: ['later'] });
	await blog.pull();
	await blog.push();
	expect(await api.library()).toEqual({ 1: POSTS[1], 2: POSTS[2] });
	await api.undo(deletion);
	await blog.push();
	await blog.pull();
	await blog.expectSettled({ ...POSTS, 3: ['later', 'news'] });
});

test('a pull that would delete most items asks first', async () => {
	const { api, blog } = await pulledBlog(POSTS);
	await blog.query('delete from post where id > 1');
	expect((await api.preview(blog.request('pull'))).pull).toMatchObject({
		items_deleted: 2,
		deletes_most: true
	});
	expect(await api.attempt(blog.request('pull'))).toMatchObject({
		status: 409,
		errorCode: 'SOURCE_MOSTLY_GONE'
	});
	expect(await api.library()).toEqual(POSTS);
	await blog.pull({ confirm_deletions: true });
	await blog.expectSettled({ 1: POSTS[1] });
});

test('a source that fails half-way through a read changes nothing, and support sees the calls', async () => {
	const { api, blog } = await pulledBlog(POSTS, 'a column', await migratedStore());
	await blog.query(
		`insert into post select n, repeat('x', 50), '{bulk}' from generate_series(4, 25000) as n`
	);
	blog.wire.breaksAfter = 1_200_000;
	const failure = await api.attempt(blog.request('pull'));
	expect(failure).toMatchObject({ errorCode: 'SOURCE_UNREACHABLE', isRetryable: true });
	expect(await api.library()).toEqual(POSTS);
	expect((await sql`select from import_batch`.execute(api.app.db)).rows).toEqual([]);
	await expect
		.poll(async () =>
			JSON.stringify((await api.send(`/api/support/${failure.correlationId}`)).data?.timeline)
		)
		.toMatch(/"service":"PostgreSQL"[^}]*"has_failed":true/);
});

test('a row’s new name is followed, unless it was renamed here too or is another tag’s', async () => {
	const { api, blog } = await pulledBlog({ ...POSTS, 4: ['news'] });
	const { id } = await api.tag('js');
	await api.rename('web', 'ours');
	await api.save('other', ['press']);
	await blog.edit([4], { remove: ['news'] });
	await blog.query(
		`update tag set name = case name when 'js' then 'JavaScript' when 'web' then 'theirs' else 'press' end`
	);
	await blog.write({ 2: ['js'] });
	await blog.pull();
	expect(await api.tag('JavaScript')).toMatchObject({ id });
	await blog.push();
	await api.operate({ kind: 'delete_items', filter: { type: 'item' } });
	const posts = { 1: ['JavaScript', 'ours'], 2: ['JavaScript', 'js'], 3: ['press'], 4: [] };
	await blog.expectSettled(posts);
});

test('spellings that differ only in case are one tag here, and stay as they are there', async () => {
	const posts = { 1: ['Python'], 2: ['python'] };
	const { api, blog } = await pulledBlog(posts, 'a column');
	expect(await api.counts()).toEqual({ Python: 2 });
	await blog.push();
	const rename = await api.rename('Python', 'Python 3');
	await blog.push();
	await blog.expectSettled({ 1: ['Python 3'], 2: ['Python 3'] });
	await api.undo(rename);
	await blog.push();
	expect(await blog.posts()).toEqual(posts);
});

test('a push waits for a pull of the same source, and can be cancelled meanwhile', async () => {
	const { api, blog } = await pulledBlog(POSTS);
	await api.merge(['js'], 'web');
	const application = await blog.database.connect();
	await application.query('begin; lock table post');
	const pull = api.start(blog.request('pull'));
	await blog.database.untilSomeoneWaits();
	await api.save('unhindered', []);
	const { data: push } = await api.start(blog.request('push'));
	await api.post(`/api/operations/${push.id}/cancel`);
	expect(await api.finished(push)).toMatchObject({ status: 'cancelled' });
	expect(await api.send(`/api/sources/${blog.id}`, { method: 'DELETE' })).toMatchObject({
		status: 409
	});
	await application.query('commit');
	expect(await api.finished((await pull).data)).toMatchObject({ status: 'done' });
	expect(await blog.posts()).toEqual(POSTS);
});

test('the timer pulls what is new, leaves no history otherwise, and shows a failure', async () => {
	const { api, blog } = await pulledBlog(POSTS, 'a tag table', await migratedStore());
	const body = JSON.stringify({ pull_every_minutes: 5 });
	await api.send(`/api/sources/${blog.id}`, { method: 'PATCH', body });
	const tick = async () => {
		await sql`update source set due_at = due_at - interval '5 minutes'`.execute(api.app.db);
		await api.app.pullTimer.pullDue();
		return api.read('/api/operations?kind=pull_source');
	};
	await blog.write({ 4: ['web'] });
	await api.app.pullTimer.pullDue();
	expect(await api.library()).toEqual(POSTS);
	expect(await tick()).toMatchObject([
		{ created_by_name: 'Timer', result: { items_created: 1 } },
		{}
	]);
	expect(await tick()).toHaveLength(2);
	await blog.query('delete from post');
	expect(await tick()).toHaveLength(2);
	expect((await blog.source()).error).toMatchObject({ errorCode: 'SOURCE_MOSTLY_GONE' });
});
