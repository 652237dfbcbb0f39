import { describe, expect, test } from 'vitest';
import { DESCRIPTIONS_CUT } from '$lib/contract/fields';
import { mockNetwork } from '../support/network';
import { CONNECTORS } from './connectors';

mockNetwork();

const POSTS = { 1: ['js', 'web'], 2: ['javascript', 'js'], 3: ['javascript'], 4: [] };
const PICTURE = 'https://pictures.test/1.jpg';

describe.each(Object.entries(CONNECTORS))('with %s', (_, open) => {
	async function pulledBlog() {
		const { api, blog } = await open(POSTS);
		await blog.connect();
		return { api, blog, first: await blog.pull() };
	}

	test('a merge is pushed, and so is its undo', async () => {
		const { api, blog, first } = await pulledBlog();
		expect(first.result).toMatchObject({ items_created: 4, pull: { items_read: 4 } });
		await blog.expectSettled(POSTS);

		const merge = await api.merge(['js'], 'javascript');
		expect(await blog.source()).toMatchObject({ items: 4, items_waiting: 2 });
		expect(await blog.waiting()).toMatchObject([
			{ item: { ref: '1', title: 'Post 1' }, added: ['javascript'], removed: ['js'] },
			{ item: { ref: '2' }, added: [], removed: ['js'] }
		]);
		expect(await api.preview(blog.request('push'))).toMatchObject({ items_changed: 2 });
		expect(await blog.posts()).toEqual(POSTS);
		expect(await blog.push()).toMatchObject({
			summary: expect.stringMatching(/^(Pushed to|Downloaded) “Blog”: 2 changed items$/),
			undo_role: null
		});
		await blog.expectSettled({ ...POSTS, 1: ['javascript', 'web'], 2: ['javascript'] });

		// The pull finds only what was pushed, so it gives the undo nothing to keep.
		await blog.pull();
		await api.undo(merge);
		await blog.push();
		await blog.expectSettled(POSTS);
	});

	test('pulling, undoing a pull, and removing and adding the source leave nothing waiting', async () => {
		const { api, blog } = await pulledBlog();
		await blog.untag(1, 'web');
		await blog.write({ 4: ['new'] });
		await api.undo(await blog.pull());
		expect(await blog.waiting()).toEqual([]);
		await api.send(`/api/sources/${blog.id}`, { method: 'DELETE' });
		await blog.connect();
		await blog.pull();
		await blog.expectSettled({ ...POSTS, 1: ['js'], 4: ['new'] });
	});

	test('edits on both sides are kept, also those that the push meets first', async () => {
		const { api, blog } = await pulledBlog();
		await blog.edit([1, 4], { add: ['ours'], remove: ['web'] });
		await blog.write({ 1: ['theirs'], 5: ['js'] });
		await blog.untag(1, 'js');
		await api.merge(['js'], 'javascript');
		await blog.push();
		expect(await blog.posts()).toMatchObject({ 1: ['ours', 'theirs'], 5: { length: 1 } });
		await blog.pull();
		await blog.push();
		const survivor = ['javascript'];
		await blog.expectSettled({
			1: ['ours', 'theirs'],
			2: survivor,
			3: survivor,
			4: ['ours'],
			5: survivor
		});
	});

	test('a description written here outlasts the source’s first one, but not its next', async () => {
		const { api, blog } = await pulledBlog();
		await api.operate({
			kind: 'save_item',
			type: 'Blog',
			ref: '1',
			title: 'Post 1',
			description: 'Ours'
		});
		for (const id of [1, 2]) await blog.describe(id, 'First', PICTURE);
		await blog.takeContent(true);
		await blog.pull();
		expect(await blog.contentHere()).toMatchObject({ 1: ['Ours', PICTURE], 2: ['First', PICTURE] });
		await blog.describe(1, 'Next', PICTURE);
		await blog.pull();
		expect(await blog.contentHere()).toMatchObject({ 1: ['Next', PICTURE] });
	});

	test('descriptions and pictures follow the source, unless edited here, and are never pushed', async () => {
		const { api, blog } = await open(POSTS);
		for (const id of [1, 2]) await blog.describe(id, `<p>Text &amp; ${id}</p>`, PICTURE);
		await blog.connect();
		await blog.pull();
		const pulled = { 1: ['Text & 1', PICTURE], 2: ['Text & 2', PICTURE], 3: [null, null] };
		expect(await blog.contentHere()).toMatchObject(pulled);

		const ours = { description: 'Ours', image_url: null };
		await api.operate({ kind: 'save_item', type: 'Blog', ref: '1', title: 'Post 1', ...ours });
		expect(await blog.source()).toMatchObject({ items_waiting: 0 });
		await blog.describe(2, 'word '.repeat(3_000), `${PICTURE}?new`);
		const theirs = await blog.content();
		const pull = await blog.pull();
		const {
			report,
			pull: { cuts_descriptions }
		} = pull.result;
		expect(cuts_descriptions ?? report.notes.includes(DESCRIPTIONS_CUT)).toBe(true);
		await api.undo(pull);
		expect(await blog.contentHere()).toMatchObject({ 2: pulled[2] });

		await api.merge(['js'], 'javascript');
		await blog.push();
		await blog.pull();
		expect(await blog.content()).toEqual(theirs);
		expect(await blog.contentHere()).toMatchObject({
			1: ['Ours', null],
			2: ['word '.repeat(2_000).trim(), `${PICTURE}?new`]
		});
	});

	test('a source gains descriptions and pictures when told to, and what waits is kept', async () => {
		const { api, blog } = await pulledBlog();
		await blog.takeContent(false);
		await blog.describe(1, 'Text', PICTURE);
		const merge = await api.merge(['js'], 'javascript');
		await blog.push();
		await api.undo(merge);
		const waiting = await blog.waiting();
		expect(waiting).toHaveLength(2);
		expect(await blog.contentHere()).toMatchObject({ 1: [null, null] });

		await blog.takeContent(true);
		expect(await blog.waiting()).toEqual(waiting);
		expect((await blog.pull()).result.items_changed).toBe(1);
		expect(await blog.contentHere()).toMatchObject({ 1: ['Text', PICTURE] });
		expect(await blog.waiting()).toEqual(waiting);
		await blog.push();
		await blog.expectSettled(POSTS);
	});

	test('a rename is pushed; a retired tag is taken off, but not from new items, and comes back', async () => {
		const { api, blog } = await pulledBlog();
		const tag_ids = await api.ids(['js']);
		await api.rename('web', 'Web');
		await api.retire(['js']);
		await blog.write({ 5: ['js', 'web'] });
		await blog.pull();
		await blog.push();
		const retired = { ...POSTS, 1: ['Web'], 2: ['javascript'], 5: ['Web'] };
		expect(await api.library()).toEqual(retired);
		expect(await blog.posts()).toEqual({ ...retired, 5: ['Web', 'js'] });
		expect(await blog.source()).toMatchObject({
			items_waiting: 0,
			skipped_tags: [{ name: 'js', reason: expect.stringContaining('retired') }]
		});

		await api.operate({ kind: 'restore_tags', tag_ids });
		await blog.push();
		await blog.pull();
		expect(await api.library()).toEqual({ ...POSTS, 1: ['js', 'Web'], 5: ['js', 'Web'] });
		expect(await blog.posts()).toEqual({ ...POSTS, 1: ['Web', 'js'], 5: ['Web', 'js'] });
	});
});
