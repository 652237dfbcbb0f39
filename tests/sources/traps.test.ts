import { describe, expect, test } from 'vitest';
import { openBlog, pulledBlog, rewindTo } from './support';

const POSTS = { 1: ['js', 'web'], 2: ['javascript', 'js'], 3: ['javascript'] };

test('a tag that a pull skips stays in the source, and comes in once it may', async () => {
	const { api, blog } = await pulledBlog(POSTS);
	await blog.edit([2], { add: ['$locked'] });
	const policy = await api.operate({
		kind: 'set_policy',
		blocked_names: ['spam'],
		most_tags_per_item: 3
	});
	await blog.write({ 1: ['spam'], 2: ['new'], 3: ['a', 'b', 'c'] });
	await blog.untag(2, 'js');
	const theirs = await blog.posts();
	expect((await blog.pull()).result).toMatchObject({
		items_changed: 0,
		items_skipped: 2,
		pull: { skipped_tags: [{ name: 'spam', reason: 'The policy blocks this name.' }] }
	});
	await blog.push();
	expect(await blog.posts()).toEqual(theirs);

	await api.undo(policy);
	await blog.edit([2], { remove: ['$locked'] });
	await blog.pull();
	await blog.expectSettled(theirs);
});

test('an id that TAG does not know stays in the source', async () => {
	const { api, blog } = await pulledBlog(POSTS, 'a link table of TAG’s ids');
	await blog.query(`insert into post__tag (post_id, tag_id) values (1, 'unknown')`);
	expect((await blog.pull()).result.pull.skipped_tags).toEqual([
		{ name: 'unknown', reason: 'No tag has this id.' }
	]);
	await api.merge(['js'], 'javascript');
	await blog.push();
	expect(await blog.query(`select post_id from post__tag where tag_id = 'unknown'`)).toEqual([
		{ post_id: 1 }
	]);
});

describe.each([
	['undone', (api, pull) => api.undo(pull)],
	['rewound', (api, _, earlier) => rewindTo(api, earlier)]
])('a pull that is %s', (_, takeBack) => {
	test('leaves the source untouched, and the next pull brings the same again', async () => {
		const { api, blog, first } = await pulledBlog({ ...POSTS, 4: ['web'] });
		await blog.write({ 1: ['new'], 5: ['web'] });
		await blog.untag(2, 'js');
		await blog.query(`delete from post where id = 4; update post set title = 'Third' where id = 3;
			update tag set name = 'www' where name = 'web'`);
		const theirs = await blog.posts();
		const pull = await blog.pull();
		expect(pull.summary).toBe(
			'Pulled from “Blog”: 1 new item, 3 changed items, 1 deleted item, 1 new tag, 1 renamed tag'
		);
		await takeBack(api, pull, first);
		expect(await api.library()).toEqual({ ...POSTS, 4: ['web'] });
		expect((await blog.source()).items_waiting).toBe(0);
		await blog.push({ delete_empty_tags: true });
		expect(await blog.posts()).toEqual(theirs);

		expect((await blog.pull()).summary).toBe(pull.summary);
		await blog.expectSettled(theirs);
		expect(await api.read('/api/items?query=Third')).toHaveLength(1);
	});

	test('and then put back counts again', async () => {
		const { api, blog, first } = await pulledBlog(POSTS);
		await blog.write({ 3: ['new', 'old'] });
		await api.undo(await takeBack(api, await blog.pull(), first));
		await blog.edit([3], { remove: ['old'] });
		await api.rename('new', 'newer');
		await blog.push();
		await blog.expectSettled({ ...POSTS, 3: ['javascript', 'newer'] });
	});
});

test('what a redone pull must skip stays in the source', async () => {
	const { api, blog } = await pulledBlog(POSTS);
	await blog.write({ 3: ['new'] });
	const undo = await api.undo(await blog.pull());
	await blog.edit([3], { add: ['$locked'] });
	await api.undo(undo);
	await blog.push();
	expect((await blog.posts())[3]).toEqual(['javascript', 'new']);
});

test('redoing an old pull pushes no tag that the source has dropped since', async () => {
	const { api, blog, first } = await pulledBlog(POSTS);
	const undo = await api.undo(first);
	await blog.untag(1, 'web');
	await blog.write({ 3: ['web'] });
	await blog.pull();
	await api.undo(undo);
	await blog.push();
	await blog.pull();
	await blog.expectSettled({ ...POSTS, 1: ['js'], 3: ['javascript', 'web'] });
});

test('undoing the first pull and pulling again keeps an edit that was made in between', async () => {
	const { api, blog, first } = await pulledBlog(POSTS);
	await blog.edit([1], { remove: ['web'] });
	await api.undo(first);
	await blog.push();
	expect([await api.library(), await blog.posts()]).toEqual([{}, POSTS]);
	await blog.pull();
	await blog.push();
	await blog.expectSettled({ ...POSTS, 1: ['js'] });
});

describe.each(['a tag table', 'a column'])(
	'when the reply to a push is lost, with %s',
	(layout) => {
		test.each([true, false])(
			'an undo stands, and is pushed (with a pull first: %s)',
			async (pulls) => {
				const { api, blog } = await pulledBlog(POSTS, layout);
				const changes = [await api.merge(['js'], 'javascript'), await api.rename('web', 'www')];
				changes.push(await blog.edit([3], { add: ['fresh'] }));
				await blog.pushAndLoseReply();
				expect((await blog.posts())[1]).toEqual(['javascript', 'www']);
				await api.operate({ kind: 'undo_many', operation_ids: changes.map(({ id }) => id) });
				if (pulls) await blog.pull();
				expect(await api.library()).toEqual(POSTS);
				await blog.push();
				await blog.expectSettled(POSTS);
			}
		);

		test('the next push repeats nothing', async () => {
			const { api, blog } = await pulledBlog(POSTS, layout);
			await api.merge(['js'], 'javascript');
			await api.rename('web', 'www');
			await blog.pushAndLoseReply();
			expect((await blog.source()).error).toMatchObject({ errorCode: 'SOURCE_UNREACHABLE' });
			expect((await blog.push()).result).toMatchObject({ items_changed: 0 });
			await blog.expectSettled({ 1: ['javascript', 'www'], 2: ['javascript'], 3: ['javascript'] });
			expect((await blog.source()).error).toBeNull();
		});
	}
);

test.each(['js', 'javascript'])(
	'when the source drops %s of two merged tags the survivor stays, and an undo keeps the drop',
	async (dropped) => {
		const { api, blog } = await pulledBlog(POSTS);
		const merge = await api.merge(['js'], 'javascript');
		await blog.untag(2, dropped);
		await blog.pull();
		expect((await api.library())[2]).toEqual(['javascript']);
		await api.undo(merge);
		await blog.push();
		await blog.pull();
		await blog.expectSettled({ ...POSTS, 2: POSTS[2].filter((name) => name !== dropped) });
	}
);

test('a survivor goes with the only tag that it stood for, unless it was also given here', async () => {
	const { api, blog } = await pulledBlog({ 1: ['js'], 2: ['js'], 3: ['javascript'] });
	await blog.edit([2], { add: ['javascript'] });
	await api.merge(['js'], 'javascript');
	for (const id of [1, 2]) await blog.untag(id, 'js');
	await blog.pull();
	await blog.push();
	await blog.expectSettled({ 1: [], 2: ['javascript'], 3: ['javascript'] });
});

test('a renamed tag’s row is left alone if it also serves another type', async () => {
	const { api, blog } = await pulledBlog(POSTS, 'a polymorphic link table');
	await blog.query(
		`insert into tagging (tag_id, taggable_type, taggable_id) select id, 'Photo', 1 from tag where name = 'web'`
	);
	const rename = await api.rename('web', 'www');
	await blog.push({ delete_empty_tags: true });
	const uses = `select taggable_type as type, name from tagging join tag on tag.id = tag_id where name like 'w%' order by 1`;
	expect(await blog.query(uses)).toEqual([
		{ type: 'Photo', name: 'web' },
		{ type: 'Post', name: 'www' }
	]);
	await api.undo(rename);
	await blog.push();
	expect(await blog.query(uses)).toEqual([
		{ type: 'Photo', name: 'web' },
		{ type: 'Post', name: 'web' }
	]);
});

test('deleting an item here and saving it anew takes no tag from the source', async () => {
	const { api, blog } = await pulledBlog(POSTS);
	await api.operate({ kind: 'delete_items', filter: { tag: ['web'] } });
	await api.operate({ kind: 'save_item', type: 'Blog', ref: '1', title: 'Again', tags: [] });
	await blog.push();
	await blog.pull();
	await blog.expectSettled(POSTS);
});

test('a source adopts a plain import, with the curation since', async () => {
	const { api, blog } = await openBlog(POSTS);
	const body = JSON.stringify(
		Object.entries(POSTS).map(([id, tags]) => ({ id, title: `Post ${id}`, tags }))
	);
	await api.finished((await api.send('/api/imports', { method: 'POST', body })).data);
	await blog.edit([1], { remove: ['web'] });
	const merge = await api.merge(['js'], 'javascript');
	await blog.connect({ item_type: 'item' });
	expect((await blog.pull()).result).toMatchObject({ items_changed: 0 });
	expect((await blog.source()).items_waiting).toBe(2);
	await api.undo(merge);
	await blog.push();
	await blog.expectSettled({ ...POSTS, 1: ['js'] });
});

test.each(['rewind', 'undo_many'])(
	'a pushed change is taken back by a %s across the item’s deletion',
	async (kind) => {
		const { api, blog, first } = await pulledBlog(POSTS);
		const merge = await api.merge(['js'], 'javascript');
		await blog.push();
		const deletion = await api.operate({ kind: 'delete_items', filter: { tag: ['web'] } });
		await api.operate({ kind, to: first.finished_at, operation_ids: [merge.id, deletion.id] });
		await blog.push();
		await blog.expectSettled(POSTS);
	}
);
