import { describe, expect, test } from 'vitest';
import { fileOf, importItems } from '../rules/support';
import { openConsole } from '../support/app';
import { pulledBlog, rewindTo } from './support';

async function asked(api) {
	const sources = await api.read('/api/sources');
	return sources.flatMap(({ skipped_tags }) => skipped_tags.map(({ name }) => name));
}

describe.each(['a tag table', 'a column'])('with %s', (layout) => {
	const IN_USE = { 1: ['js'], 2: ['js', 'misc'], 3: ['misc', 'web'] };
	const TAKEN_OFF = { 1: ['js'], 2: ['js'], 3: ['web'] };

	/** `misc` is retired and pushed off post 1. Then the source puts it on posts 2 and 3. */
	async function inUseAgain(more) {
		const { api, blog } = await pulledBlog({ 1: ['js', 'misc'], 2: ['js'] }, layout);
		const tag_ids = await api.ids(['misc']);
		async function answer(request) {
			const preview = await api.preview({ kind: 'retire_tags', tag_ids, ...request });
			const operation = await api.operate({ kind: 'retire_tags', tag_ids, ...request });
			expect(operation.result).toEqual(preview);
			expect(await asked(api)).toEqual([]);
			return operation;
		}
		async function pushed() {
			await blog.push({ delete_empty_tags: true });
			return blog.posts();
		}
		const retirement = await answer(more);
		await blog.push();
		await blog.write({ 2: ['misc'], 3: ['misc', 'web'] });
		return { api, blog, tag_ids, retirement, answer, pushed, pull: await blog.pull() };
	}

	test('the name stays until it is taken off, and comes back with each undo', async () => {
		const { api, blog, answer, pushed, pull } = await inUseAgain();
		expect(pull.result.pull.skipped_tags).toMatchObject([{ name: 'misc' }]);
		expect([await asked(api), await pushed()]).toEqual([['misc'], IN_USE]);
		await blog.expectSettled(IN_USE, ['misc']);
		const rows = () => (layout === 'a column' ? [] : blog.query('select * from tag order by id'));
		const before = await rows();

		const takeOff = await answer();
		expect(takeOff.summary).toBe('Chose to take “misc” off 2 items');
		expect(await blog.waiting()).toMatchObject([{ removed: ['misc'] }, { removed: ['misc'] }]);
		expect(await pushed()).toEqual(TAKEN_OFF);
		const undo = await api.undo(takeOff);
		expect([await pushed(), await asked(api), await rows()]).toEqual([IN_USE, ['misc'], before]);
		await api.undo(undo);
		expect(await pushed()).toEqual(TAKEN_OFF);
		await rewindTo(api, pull);
		expect(await pushed()).toEqual(IN_USE);
	});

	test('a restore and a replacement work at once', async () => {
		const { api, blog, answer, pushed } = await inUseAgain();
		const restore = await answer({ kind: 'restore_tags' });
		expect(await api.library()).toEqual({ ...IN_USE, 1: ['js', 'misc'] });
		await api.undo(restore);
		expect([await asked(api), await pushed()]).toEqual([['misc'], IN_USE]);

		const replacement = await answer({ replacement_id: (await api.tag('web')).id });
		await blog.push();
		await blog.expectSettled({ 1: ['js', 'web'], 2: ['js', 'web'], 3: ['web'] });
		await api.undo(replacement);
		expect([await pushed(), await asked(api)]).toEqual([IN_USE, ['misc']]);
	});

	test('“always” takes later uses off until it is switched off, which brings none back', async () => {
		const { api, blog, tag_ids, answer, pushed } = await inUseAgain({ always: true });
		expect([await asked(api), await pushed()]).toEqual([[], TAKEN_OFF]);
		const setting = () => api.read(`/api/tags/${tag_ids[0]}/retirement`);
		expect(await setting()).toEqual({ always: true, items_in_use: 0 });
		await answer({ always: false });
		expect(await api.attempt({ kind: 'retire_tags', tag_ids })).toMatchObject({
			errorCode: 'TAG_NOT_ACTIVE'
		});
		await blog.write({ 1: ['misc'] });
		await blog.pull();
		const asking = { ...TAKEN_OFF, 1: ['js', 'misc'] };
		expect([await asked(api), await pushed()]).toEqual([['misc'], asking]);
		expect(await setting()).toEqual({ always: false, items_in_use: 1 });

		const always = await answer({ always: true });
		await blog.write({ 4: ['misc'] });
		await blog.pull();
		expect(await pushed()).toEqual({ ...TAKEN_OFF, 4: [] });
		await api.undo(always);
		expect(await pushed()).toEqual({ ...asking, 4: ['misc'] });
	});

	test('a link that was taken off comes back after a take-over, though its pull is undone too', async () => {
		const { api, blog, first } = await pulledBlog({ 1: ['js'] }, layout);
		await blog.write({ 2: ['js', 'misc'] });
		await blog.pull();
		await api.retire(['js', 'misc']);
		await blog.push({ delete_empty_tags: true });
		await api.send(`/api/sources/${blog.id}`, { method: 'DELETE' });
		await blog.connect();
		await blog.pull();
		await rewindTo(api, first);
		await blog.push();
		await blog.pull();
		await blog.expectSettled({ 1: ['js'], 2: ['js', 'misc'] });
	});

	test('the question goes and comes with its pull, and with the source’s link', async () => {
		const { api, blog, pull, pushed } = await inUseAgain();
		const undo = await api.undo(pull);
		expect([await asked(api), await pushed()]).toEqual([[], IN_USE]);
		const redo = await api.undo(undo);
		expect(await asked(api)).toEqual(['misc']);
		await api.undo(redo);
		await blog.pull();
		expect(await asked(api)).toEqual(['misc']);
		for (const id of [2, 3]) await blog.untag(id, 'misc');
		await blog.pull();
		expect(await asked(api)).toEqual([]);
	});
});

test('a name that was merged into a retired tag is asked about, and is its own again after undos', async () => {
	const { api, blog } = await pulledBlog({ 1: ['js'], 2: ['javascript'] }, 'a column');
	const changes = [await api.merge(['js'], 'javascript'), await api.retire(['javascript'])];
	await blog.write({ 3: ['js'] });
	await blog.pull();
	await blog.push();
	expect([await asked(api), (await blog.posts())[3]]).toEqual([['javascript'], ['js']]);
	for (const change of changes.reverse()) await api.undo(change);
	await blog.push();
	await blog.expectSettled({ 1: ['js'], 2: ['javascript'], 3: ['js'] });
});

test('a pull that is made again gives a retired tag’s links again, for a restore to show', async () => {
	const { api, blog, first } = await pulledBlog({ 1: ['js', 'misc'] });
	const tag_ids = await api.ids(['misc']);
	await api.retire(['misc']);
	await api.undo(first);
	await blog.pull();
	expect(await asked(api)).toEqual(['misc']);
	await api.operate({ kind: 'restore_tags', tag_ids });
	await blog.expectSettled({ 1: ['js', 'misc'] });
});

test('an answer needs no newer file', async () => {
	const api = await openConsole();
	const { result } = await importItems(api, { 1: ['One', 'js', 'misc'] }, 'source=Shop');
	const tag_ids = await api.ids(['misc']);
	await api.retire(['misc']);
	await importItems(api, { 1: ['One', 'js', 'misc'], 2: ['Two', 'misc'] }, 'source=Shop');
	const download = async () => (await api.fetch(`/api/sources/${result.source.id}/file`)).text();
	expect(await download()).toBe(fileOf({ 1: ['One', 'js'], 2: ['Two', 'misc'] }));
	await api.operate({ kind: 'retire_tags', tag_ids });
	expect(await download()).toBe(fileOf({ 1: ['One', 'js'], 2: ['Two'] }));
});
