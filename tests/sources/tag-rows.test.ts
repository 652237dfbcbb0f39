import { expect, test } from 'vitest';
import { Blog, openBlog, pulledBlog } from './support';

const POSTS = { 1: ['js', 'web'], 2: ['javascript', 'js'], 3: ['javascript'] };
const rename = (blog, from, to) =>
	blog.query('update tag set name = $2 where name = $1', [from, to]);

const CURATIONS = {
	merged: (api, name) => api.merge([name], 'javascript'),
	retired: (api, name) => api.retire([name]),
	renamed: (api, name) => api.rename(name, 'ours')
};

test.each(Object.keys(CURATIONS))(
	'the source’s rename of a tag that is %s here is followed once that is undone',
	async (curation) => {
		const { api, blog } = await pulledBlog(POSTS);
		const ours = await CURATIONS[curation](api, 'web');
		await rename(blog, 'web', 'www');
		await blog.pull();
		await api.undo(ours);
		await blog.push();
		await blog.pull();
		await blog.expectSettled({ ...POSTS, 1: ['js', 'www'] });
	}
);

test.each(['merged', 'retired'])(
	'the emptied row of a %s tag can be given a new use',
	async (curation) => {
		const { api, blog } = await pulledBlog(POSTS);
		await CURATIONS[curation](api, 'js');
		await blog.push();
		await rename(blog, 'js', 'cooking');
		await blog.write({ 4: ['cooking'] });
		await blog.pull();
		await blog.push();
		expect([(await api.library())[4], (await blog.posts())[4]]).toEqual([['cooking'], ['cooking']]);
	}
);

test.each(['pull', 'push'])(
	'an id that is used again is another tag, also to a %s that comes first',
	async (first) => {
		const { blog } = await pulledBlog(POSTS);
		await blog.untag(1, 'web');
		await rename(blog, 'web', 'cooking');
		await blog.write({ 2: ['cooking'] });
		await blog.edit([3], { add: ['web'] });
		for (const step of [first, 'pull', 'push']) await blog[step]();
		await blog.expectSettled({
			1: ['js'],
			2: ['cooking', 'javascript', 'js'],
			3: ['javascript', 'web']
		});
	}
);

test('a tag table that was filled anew is pulled before it is pushed to', async () => {
	const { api, blog } = await pulledBlog(POSTS);
	await api.rename('js', 'ecmascript');
	await blog.query(`truncate tag restart identity cascade;
		insert into tag (name, slug) values ('web', 'w'), ('javascript', 'j'), ('js', 's')`);
	await blog.write(POSTS);
	expect((await blog.push()).result.push.refused[0].refusal).toContain('Pull first');
	expect(await blog.posts()).toEqual(POSTS);
	await blog.pull();
	await blog.push();
	await blog.expectSettled({ ...POSTS, 1: ['ecmascript', 'web'], 2: ['ecmascript', 'javascript'] });
});

test('a row that was renamed there since the last pull is still its tag’s', async () => {
	const { blog } = await pulledBlog(POSTS);
	await rename(blog, 'web', 'www');
	await blog.edit([3], { add: ['web'] });
	await blog.push();
	await blog.pull();
	await blog.expectSettled({ ...POSTS, 1: ['js', 'www'], 3: ['javascript', 'www'] });
});

test('a rename there is taken in after one undone pull was redone in place of another', async () => {
	const { api, blog } = await openBlog(POSTS);
	await blog.connect();
	const undone = await api.undo(await blog.pull());
	await api.undo(await blog.pull());
	await api.undo(undone);
	await rename(blog, 'web', 'www');
	await blog.pull();
	await blog.expectSettled({ ...POSTS, 1: ['js', 'www'] });
});

test('a followed rename can be renamed back here', async () => {
	const { api, blog } = await pulledBlog(POSTS);
	await rename(blog, 'web', 'www');
	await blog.pull();
	await api.rename('www', 'web');
	await blog.pull();
	await blog.push();
	await blog.expectSettled(POSTS);
});

test('with two sources on one tag table, undoing the pull of a rename leaves both untouched', async () => {
	const { api, blog } = await pulledBlog(POSTS);
	await blog.query(`create table video (id int primary key); insert into video values (9);
		create table video_tag (video_id int references video, tag_id int references tag, primary key (video_id, tag_id));
		insert into video_tag select 9, id from tag where name = 'web'`);
	const videos = new Blog(api, blog.database, blog.wire, blog.layout);
	const { mapping } = await blog.source();
	Object.assign(mapping.tags.links, { table: 'video_tag', item: 'video_id' });
	await videos.connect({
		name: 'Videos',
		mapping: { ...mapping, items: { table: 'video', id: 'id' } }
	});
	await videos.pull();
	await rename(blog, 'web', 'www');
	const rows = await blog.query('select * from tag order by id');
	const following = await blog.pull();
	await videos.pull();
	await api.undo(following);
	for (const source of [blog, videos]) expect((await source.push()).result.items_changed).toBe(0);
	expect(await blog.query('select * from tag order by id')).toEqual(rows);
});

test('a link is moved back, with its other columns, after its emptied row was deleted', async () => {
	const { api, blog } = await pulledBlog(POSTS);
	await blog.query(`update post_tag set note = 'kept' where post_id = 1`);
	const merge = await api.merge(['js'], 'javascript');
	await blog.push({ delete_empty_tags: true });
	await api.undo(merge);
	await blog.push();
	expect(await blog.query('select note from post_tag where post_id = 1')).toEqual([
		{ note: 'kept' },
		{ note: 'kept' }
	]);
});

test('a pull of several batches with a rename counts each item once, as its preview does', async () => {
	const { api, blog } = await pulledBlog({ 1: ['web'] });
	await blog.query(`insert into post select n, n from generate_series(2, 1600) as n;
		insert into post_tag select id, 1 from post where id > 1`);
	await blog.pull();
	await blog.query(`update tag set name = 'www'; insert into tag (name, slug) select n, n from generate_series(1, 18) as n;
		insert into post_tag select post.id, tag.id from post, tag where name <> 'www'`);
	expect((await api.preview(blog.request('pull'))).items_changed).toBe(1600);
	expect((await blog.pull()).result.items_changed).toBe(1600);
});

test('a link that was moved twice goes back to its first tag, in whichever order that is undone', async () => {
	const { api, blog } = await pulledBlog({ 1: ['todo'], 2: ['js', 'javascript'] });
	await blog.query(`update post_tag set note = 'kept' where post_id = 1`);
	const links = () => blog.query('select * from post_tag order by 1, 2');
	const before = await links();
	const changes = [await api.retire(['todo'], 'js'), await api.merge(['js'], 'javascript')];
	await blog.push();
	for (const change of changes) {
		await api.undo(change);
		await blog.push();
	}
	expect(await links()).toEqual(before);
});

test('a merged tag’s row is its own again, though the survivor took its name meanwhile', async () => {
	const posts = { 1: ['js'], 2: ['todo'], 3: [] };
	const { api, blog } = await pulledBlog(posts);
	const [merge, rename] = [await api.merge(['js'], 'todo'), await api.rename('todo', 'JS')];
	await blog.pull();
	const addition = await blog.edit([3], { add: ['js'] });
	await blog.push();
	for (const change of [rename, merge, addition]) await api.undo(change);
	await blog.push();
	await blog.expectSettled(posts);
});

test('an item that has lost a tag does not get the parts that it is split into', async () => {
	const { api, blog } = await pulledBlog({ 1: ['js', 'pycon2010'] });
	await blog.edit([1], { remove: ['pycon2010'] });
	const [tag_id] = await api.ids(['pycon2010']);
	await api.operate({ kind: 'split_tag', tag_id, into: ['pycon', '2010'] });
	await blog.push();
	await blog.expectSettled({ 1: ['js'] });
});

test('an item gets both its spellings back after their tag was renamed and taken off', async () => {
	const posts = { 1: ['Docker', 'docker'], 2: ['docker'] };
	const { api, blog } = await pulledBlog(posts);
	const changes = [await api.rename('docker', 'web'), await blog.edit([1], { remove: ['web'] })];
	await blog.push();
	for (const change of changes) await api.undo(change);
	await blog.push();
	expect(await blog.posts()).toEqual(posts);
});
