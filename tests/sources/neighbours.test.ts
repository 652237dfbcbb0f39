import { expect, test } from 'vitest';
import { dumpOf } from './postgres/application';
import { Blog, openBlog } from './support';

/** Posts and videos that share a tag table, each as a source. */
async function postsAndVideos() {
	const { api, blog } = await openBlog(
		{ 1: ['js', 'todo'], 2: ['javascript'] },
		'a polymorphic link table'
	);
	await blog.connect();
	await blog.query(`create table video (id int primary key, title text); insert into video values (3, 'Video');
		insert into tagging (tag_id, taggable_type, taggable_id) select id, 'Video', 3 from tag where name = 'js'`);
	const { items, tags } = (await blog.source()).mapping;
	const videos = new Blog(api, blog.database, blog.wire, blog.layout);
	const links = { ...tags.links, fixed: { taggable_type: 'Video' } };
	await videos.connect({
		name: 'Videos',
		mapping: { items: { ...items, table: 'video' }, tags: { ...tags, links } }
	});
	const sources = [blog, videos];
	async function sync() {
		for (const each of sources) await each.push({ delete_empty_tags: true });
		for (const each of sources)
			expect(await each.source()).toMatchObject({ items_waiting: 0, tags_waiting: 0 });
		for (const each of sources) await each.pull();
	}
	await sync();
	return { api, sync, dump: () => dumpOf(blog.database) };
}

test('two sources of one tag table give its rows back, whichever of them renamed, made or deleted them', async () => {
	const { api, sync, dump } = await postsAndVideos();
	const before = await dump();
	for (const change of [
		() => api.merge(['js'], 'javascript'),
		() => api.rename('js', 'es'),
		() => api.rename('todo', 'later')
	]) {
		const operation = await change();
		await sync();
		expect(await dump()).not.toEqual(before);
		await api.undo(operation);
		await sync();
		expect(await dump()).toEqual(before);
	}
});
