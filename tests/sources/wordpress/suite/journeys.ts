import { expect, test } from 'vitest';
import { connect } from '../support';
import { openSite } from './site';

async function pulled(posts) {
	const site = await openSite();
	await site.seed(posts);
	const blog = await connect(site.login);
	await blog.pull();
	return { site, ...blog };
}

export function journeys() {
	test('a pull brings in posts and drafts, and a second pull or a push changes nothing', async () => {
		const { site, client, pull, push, library } = await pulled({ One: ['js', 'R&D'] });
		await site.seed({ Draft: ['js'] }, { status: 'draft' });
		expect((await pull()).result).toMatchObject({ items_created: 1, pull: { items_read: 2 } });
		expect(await library()).toEqual({ One: ['R&D', 'js'], Draft: ['js'] });
		expect(Object.keys(await client.library())).toContain(site.post.Draft);
		expect((await pull()).result.items_changed).toBe(0);
		expect((await push()).result.items_changed).toBe(0);
	});

	test('a merge is previewed and pushed, and so is its undo', async () => {
		const before = { One: ['R&amp;D', 'js'], Two: ['javascript', 'js'], Three: ['javascript'] };
		const { site, client, pull, push, pushing } = await pulled(before);
		const merge = await client.merge(['js'], 'javascript');
		expect(await client.preview(pushing)).toMatchObject({ items_changed: 2 });
		expect(await site.library()).toEqual(before);

		expect((await push()).result).toMatchObject({ items_changed: 2, items_skipped: 0 });
		const merged = { One: ['R&amp;D', 'javascript'], Two: ['javascript'], Three: ['javascript'] };
		expect(await site.library()).toEqual(merged);

		await pull();
		await client.undo(merge);
		await push();
		expect(await site.library()).toEqual(before);
	});

	test('a rename keeps the tag’s id and slug, and its entities do not come back as a change', async () => {
		const { site, client, pull, push, library } = await pulled({ One: ['research'] });
		await client.rename('research', 'R&D');
		await push();
		expect(await site.tags()).toMatchObject([
			{ id: +site.tag.research, name: 'R&amp;D', slug: 'research' }
		]);
		expect((await pull()).result.items_changed).toBe(0);
		expect(await library()).toEqual({ One: ['R&D'] });
	});

	test('a rename at the site is followed, and a post in its trash is deleted here', async () => {
		const { site, client, pull, library } = await pulled({ One: ['js'], Two: [], Three: [] });
		const { id } = await client.tag('js');
		await site.call('POST', `tags/${site.tag.js}`, { name: 'JavaScript' });
		await site.call('DELETE', `posts/${site.post.Three}`);
		expect((await pull()).result.pull).toMatchObject({ tags_renamed: 1, items_deleted: 1 });
		expect(await client.tag('JavaScript')).toMatchObject({ id });
		expect(await library()).toEqual({ One: ['JavaScript'], Two: [] });
	});

	test('a retired tag is taken off posts and drafts, and restoring it puts it back', async () => {
		const { site, client, pull, push } = await pulled({ One: ['js', 'misc'] });
		await site.seed({ Draft: ['misc'] }, { status: 'draft' });
		await pull();
		const tag_ids = await client.ids(['misc']);
		await client.retire(['misc']);
		await push();
		expect(await site.library()).toEqual({ One: ['js'], Draft: [] });
		expect(await site.call('GET', `posts/${site.post.Draft}`)).toMatchObject({ status: 'draft' });

		await client.operate({ kind: 'restore_tags', tag_ids });
		await push();
		expect(await site.library()).toEqual({ One: ['js', 'misc'], Draft: ['misc'] });
	});

	test('a name that WordPress would alter is listed, and waits until it is corrected', async () => {
		const { site, client, push, waiting } = await pulled({ One: ['sale'] });
		await client.rename('sale', '50%ad');
		const { result } = await push();
		expect(result).toMatchObject({ items_changed: 0, items_skipped: 1 });
		expect(result.push.refused).toMatchObject([{ refusal: expect.stringContaining('%20') }]);
		expect([await site.library(), await waiting()]).toEqual([{ One: ['sale'] }, 1]);

		await client.rename('50%ad', 'half price');
		await push();
		expect([await site.library(), await waiting()]).toEqual([{ One: ['half price'] }, 0]);
	});

	test('an author’s account pulls, and its push is refused with the remedy', async () => {
		const site = await openSite();
		const author = await site.addAccount('author');
		await site.seed({ Own: ['js'], Given: ['js'], Other: ['javascript'] }, { author: author.id });
		const { client, pull, push, waiting, library } = await connect(author.login);
		await pull();
		const heir = await site.addAccount('editor');
		await site.call('POST', `posts/${site.post.Given}`, { author: heir.id });
		await client.merge(['js'], 'javascript');

		const refused = { refusal: expect.stringContaining('Use an Editor') };
		expect((await push()).result.push.refused).toMatchObject([refused, refused]);
		await pull();
		expect(await site.library()).toMatchObject({ Own: ['js'], Given: ['js'] });
		expect([(await library()).Given, await waiting()]).toEqual([['javascript'], 2]);
	});

	test('what someone did at the site since the pull survives a push', async () => {
		const { site, client, pull, push, library } = await pulled({
			One: ['js', 'old'],
			Two: ['javascript']
		});
		await client.merge(['js'], 'javascript');
		await site.retag('One', ['js', 'news']);
		await push();
		const after = { One: ['javascript', 'news'], Two: ['javascript'] };
		expect(await site.library()).toEqual(after);
		await pull();
		expect(await library()).toEqual(after);
	});

	test('a survivor that was deleted at the site is made again, and no post is left bare', async () => {
		const { site, client, push } = await pulled({ One: ['js'], Two: ['javascript', 'js'] });
		await client.merge(['js'], 'javascript');
		await site.call('DELETE', `tags/${site.tag.javascript}&force=true`);
		await push();
		expect(await site.library()).toEqual({ One: ['javascript'], Two: ['javascript'] });
	});

	test('a tag that was emptied and then deleted at the site comes back with an undo', async () => {
		const before = { One: ['js'], Two: ['javascript'] };
		const { site, client, push } = await pulled(before);
		const merge = await client.merge(['js'], 'javascript');
		await push();
		await site.call('DELETE', `tags/${site.tag.js}&force=true`);
		await client.undo(merge);
		await push();
		expect(await site.library()).toEqual(before);
	});

	test('a push that is undone leaves the site’s tags as they were, but for a deleted one’s id', async () => {
		const { site, client, push, pushing } = await pulled({
			One: ['js', 'todo', 'news'],
			Two: ['javascript']
		});
		await site.call('POST', `tags/${site.tag.js}`, { slug: 'ecma', description: 'All about it' });
		const state = async () => [
			await site.library(),
			(await site.tags()).map(({ name, slug, description }) => [name, slug, description]).sort()
		];
		const before = await state();
		const changes = [
			await client.merge(['js'], 'javascript'),
			await client.rename('todo', 'later')
		];
		const tag_ids = await client.ids(['news']);
		changes.push(
			await client.operate({ kind: 'split_tag', tag_id: tag_ids[0], into: ['local', 'world'] })
		);

		const foreseen = await client.preview({ ...pushing, delete_empty_tags: true });
		expect(foreseen.push).toMatchObject({
			created_names: ['local', 'world'],
			deleted_names: ['js', 'news']
		});
		expect((await push({ delete_empty_tags: true })).result.push).toEqual(foreseen.push);
		expect(await site.tagNames()).toEqual(['javascript', 'later', 'local', 'world']);

		for (const change of changes.reverse()) await client.undo(change);
		await push();
		expect(await state()).toEqual(before);
	});

	test('emptied tags are deleted when asked, unless a post in the trash has them', async () => {
		const site = await openSite();
		await site.seed({ One: ['js', 'ecma'], Two: ['javascript'], Binned: ['ecma'] });
		await site.call('DELETE', `posts/${site.post.Binned}`);
		await site.addTags(['spare']);
		const { client, pull, push } = await connect(site.login);
		await pull();
		const merge = await client.merge(['js', 'ecma'], 'javascript');
		expect((await push({ delete_empty_tags: true })).result.push.tags_deleted).toBe(1);
		expect(await site.tagNames()).toEqual(['ecma', 'javascript', 'spare']);

		await client.undo(merge);
		await push();
		expect((await site.library()).One).toEqual(['ecma', 'js']);
	});
}
