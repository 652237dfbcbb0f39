import { describe, expect, test } from 'vitest';
import { openBlog, pulledBlog, rewindTo } from './support';

const undoAll = (api, operations) =>
	api.operate({ kind: 'undo_many', operation_ids: operations.map(({ id }) => id) });
const rowsOf = async (blog) => [
	await blog.query('select * from tag order by id'),
	await blog.query('select * from post_tag order by post_id, tag_id')
];

describe.each(['a tag table', 'a column'])('with %s', (layout) => {
	test.each([
		['together', undoAll],
		[
			'the pull first',
			async (api, [pull, removal]) => [await api.undo(pull), await api.undo(removal)]
		]
	])('a pushed removal goes back when it and its pull are undone, %s', async (_, undo) => {
		const { api, blog } = await pulledBlog({ 1: ['x'] }, layout);
		await blog.write({ 1: ['y'] });
		const changes = [await blog.pull(), await blog.edit([1], { remove: ['y'] })];
		await blog.push();
		await blog.source();
		await undo(api, changes);
		await blog.pull();
		expect(await blog.waiting()).toMatchObject([{ added: ['y'] }]);
		await blog.push();
		await blog.pull();
		await blog.expectSettled({ 1: ['x', 'y'] });
	});

	test('undoing everything, the first pull included, gives the source back what it had', async () => {
		const posts = { 1: ['js', 'todo'], 2: ['javascript', 'old'] };
		const { api, blog, first } = await pulledBlog(posts, layout);
		const changes = [
			first,
			await api.merge(['js'], 'javascript'),
			await api.rename('todo', 'later'),
			await api.retire(['old']),
			await blog.edit([1], { add: ['new'] })
		];
		await blog.push({ delete_empty_tags: true });
		await undoAll(api, changes);
		await blog.push();
		expect(await blog.posts()).toEqual(posts);
		await blog.pull();
		await blog.expectSettled(posts);
	});

	test('a split name goes on leading to its parts, and comes back with an undo', async () => {
		const { api, blog } = await pulledBlog({ 1: ['pycon2010'] }, layout);
		const [tag_id] = await api.ids(['pycon2010']);
		const split = await api.operate({ kind: 'split_tag', tag_id, into: ['pycon', '2010'] });
		await blog.write({ 2: ['pycon2010'] });
		await blog.pull();
		await blog.push();
		await blog.expectSettled({ 1: ['2010', 'pycon'], 2: ['2010', 'pycon'] });
		await api.undo(split);
		await blog.push();
		await blog.expectSettled({ 1: ['pycon2010'], 2: ['pycon2010'] });
	});

	test('a split of many tags is pushed, holds for later pulls, and is taken back', async () => {
		const { api, blog } = await pulledBlog({ 1: ['pycon2010', 'pycon2011'] }, layout);
		const split = await api.operate({
			kind: 'split_tags',
			tag_filter: {},
			pattern: '(\\D+)(\\d+)'
		});
		await blog.write({ 2: ['pycon2010'] });
		await blog.pull();
		await blog.push();
		await blog.expectSettled({ 1: ['2010', '2011', 'pycon'], 2: ['2010', 'pycon'] });
		await api.undo(split);
		await blog.push();
		await blog.expectSettled({ 1: ['pycon2010', 'pycon2011'], 2: ['pycon2010'] });
	});

	test('a part that the source drops stays dropped, and the other stays', async () => {
		const { api, blog } = await pulledBlog({ 1: ['pycon2010'] }, layout);
		const [tag_id] = await api.ids(['pycon2010']);
		await api.operate({ kind: 'split_tag', tag_id, into: ['pycon', '2010'] });
		await blog.push();
		await blog.untag(1, '2010');
		await blog.pull();
		await blog.expectSettled({ 1: ['pycon'] });
	});

	test('an item that leaves the source and comes back has its unsent changes, and another has none', async () => {
		const { api, blog } = await pulledBlog({ 1: ['x', 'y'], 2: ['x', 'y'], 3: [], 4: [] }, layout);
		await blog.edit([1, 2], { add: ['ours', '$featured'], remove: ['y'] });
		await blog.query('delete from post where id < 3');
		await blog.pull();
		await blog.write({ 1: ['x', 'y'], 2: ['y'] });
		await blog.query(`update post set title = 'Another' where id = 2`);
		await blog.pull();
		expect(await api.library()).toMatchObject({ 1: ['$featured', 'ours', 'x'], 2: ['y'] });
		expect(await blog.waiting()).toMatchObject([
			{ item: { ref: '1' }, added: ['ours'], removed: ['y'] }
		]);
	});

	test('two spellings are listed, joined in one step, and parted again', async () => {
		const posts = { 1: ['Branding'], 2: ['branding'], 3: ['Branding', 'branding'] };
		const { api, blog } = await pulledBlog(posts, layout);
		const spellings = () => api.read(`/api/sources/${blog.id}/spellings`);
		expect(await spellings()).toMatchObject([{ tag: { text: 'Branding' }, names: { length: 2 } }]);
		const join = await api.operate({ kind: 'join_spellings', source_id: blog.id });
		expect(await spellings()).toEqual([]);
		await blog.push({ delete_empty_tags: true });
		await blog.expectSettled({ 1: ['Branding'], 2: ['Branding'], 3: ['Branding'] });
		await api.undo(join);
		await blog.push();
		expect(await blog.posts()).toEqual(posts);
	});
});

test('two rows of one tag are as before after a rename and its undo', async () => {
	const { api, blog } = await pulledBlog({ 1: ['docker'], 2: ['Docker'], 3: ['Docker', 'docker'] });
	const before = await rowsOf(blog);
	const rename = await api.rename('docker', 'containers');
	await blog.push();
	await blog.expectSettled({ 1: ['containers'], 2: ['containers'], 3: ['containers'] });
	await api.undo(rename);
	await blog.push();
	expect(await rowsOf(blog)).toEqual(before);
});

test('a row gets its own spelling back, where that is not the tag’s', async () => {
	const { api, blog } = await openBlog({ 1: ['python'] });
	await api.save('here first', ['Python']);
	await blog.connect();
	await blog.pull();
	const rename = await api.rename('Python', 'Python 3');
	await blog.push();
	await api.undo(rename);
	await blog.push();
	expect(await blog.posts()).toEqual({ 1: ['python'] });
});

test('unused rows are pulled, so that they can be merged into, renamed and cleared away', async () => {
	const { api, blog } = await openBlog({ 1: ['js'] });
	await blog.query(
		`insert into tag (name, slug) values ('javascript', 'a'), ('todo', 'b'), ('old', 'c')`
	);
	await blog.connect();
	await blog.pull();
	expect(await api.counts()).toEqual({ js: 1, javascript: 0, todo: 0, old: 0 });
	const before = await rowsOf(blog);
	const changes = [await api.rename('todo', 'later'), await api.retire(['old'])];
	expect(await blog.source()).toMatchObject({ items_waiting: 0, tags_waiting: 1 });
	changes.push(await api.merge(['js'], 'javascript'), await blog.edit([1], { add: ['new'] }));

	const preview = await api.preview(blog.request('push', { delete_empty_tags: true }));
	expect(preview.push).toMatchObject({
		created_names: ['new'],
		renamed: [{ from: 'todo', to: 'later' }],
		tags_deleted: 2
	});
	expect(preview.push.deleted_names.toSorted()).toEqual(['js', 'old']);
	expect((await blog.push({ delete_empty_tags: true })).result).toEqual(preview);
	await undoAll(api, changes);
	expect((await blog.push()).result.push.deleted_names).toEqual(['new']);
	expect(await rowsOf(blog)).toEqual(before);
});

test('a link that was merged into a pushed one comes back as itself when both are undone', async () => {
	const { api, blog } = await pulledBlog({ 1: ['js'] });
	await blog.query(`update post_tag set note = 'theirs'`);
	const before = await rowsOf(blog);
	const changes = [await blog.edit([1], { add: ['es'] })];
	await blog.push();
	changes.push(await api.merge(['js'], 'es'));
	await blog.push();
	await undoAll(api, changes);
	await blog.push();
	expect(await rowsOf(blog)).toEqual(before);
});

test('a link that a push puts back is pulled, even if another pull came between the undo and the push', async () => {
	const { api, blog, first } = await pulledBlog({ 1: ['x'], 2: ['y'] });
	await blog.write({ 1: ['y'] });
	await blog.pull();
	await blog.edit([1], { remove: ['y'] });
	await blog.push();
	await rewindTo(api, first);
	for (const step of ['pull', 'push', 'pull']) await blog[step]();
	await blog.expectSettled({ 1: ['x', 'y'], 2: ['y'] });
});
