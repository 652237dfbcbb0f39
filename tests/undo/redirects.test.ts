import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { pulledBlog } from '../sources/support';
import { expectSoundStore } from '../support/invariants';
import { skippedBy, undoAll, undoOf } from './support';

// Post 1 has js from the start. Post 9 arrives with it after it has been merged, replaced or split.

const split = async (api, name, into) =>
	api.operate({ kind: 'split_tag', tag_id: (await api.tag(name)).id, into });

const WAYS = {
	merge: [(api) => api.merge(['js'], 'javascript'), ['javascript']],
	replacement: [(api) => api.retire(['js'], 'javascript'), ['javascript']],
	split: [(api) => split(api, 'js', ['javascript', 'web']), ['javascript', 'web']]
};

async function arrive(blog, posts) {
	await blog.write(posts);
	return blog.pull();
}

async function story(curate, posts = { 9: ['js'] }) {
	const { api, blog } = await pulledBlog({ 1: ['js'], 2: ['javascript'], 3: ['es'] });
	const [js, es] = await api.ids(['js', 'es']);
	const curation = await curate(api);
	const pull = await arrive(blog, posts);
	const tagsOf = async (ref = 9) => (await api.library())[ref];
	const unmerge = (tag_id = js) => previewed(api, { kind: 'unmerge_tag', tag_id });
	return { api, blog, curation, pull, tagsOf, unmerge, es };
}

async function previewed(api, request) {
	const preview = await api.preview(request);
	const operation = await api.operate(request);
	expect(operation.result).toMatchObject(preview);
	await expectSoundStore(api);
	return operation;
}

describe.each(Object.entries(WAYS))('a link that arrived after a %s', (_, [curate, standIns]) => {
	test('goes back when that is undone, and follows a redo of either', async () => {
		const { api, blog, curation, pull, tagsOf } = await story(curate);
		expect(await tagsOf()).toEqual(standIns);
		const undo = await previewed(api, undoOf(curation));
		expect(undo.result.items_changed).toBe(2);
		await blog.expectSettled({ 1: ['js'], 2: ['javascript'], 3: ['es'], 9: ['js'] });

		const unpull = await previewed(api, undoOf(pull));
		expect(await tagsOf()).toBeUndefined();
		await api.undo(unpull);
		expect(await tagsOf()).toEqual(['js']);
		const redo = await api.undo(undo);
		expect(await tagsOf()).toEqual(standIns);
		await api.undo(redo);
		expect(await tagsOf()).toEqual(['js']);
	});

	test('goes with its pull, and can still go back after a redo of the pull', async () => {
		const { api, curation, pull, tagsOf } = await story(curate);
		const unpull = await previewed(api, undoOf(pull));
		expect(await tagsOf()).toBeUndefined();
		await previewed(api, undoOf(unpull));
		expect(await tagsOf()).toEqual(standIns);
		await api.undo(curation);
		expect(await tagsOf()).toEqual(['js']);
	});

	test('is kept by a save of its form, which is no wish for the stand-in', async () => {
		const { api, curation, pull, tagsOf } = await story(curate);
		const [{ type }] = await api.read('/api/items?ref=9');
		const save = await api.operate({
			kind: 'save_item',
			type,
			ref: '9',
			title: '',
			tags: standIns
		});
		await api.undo(pull);
		expect(await tagsOf()).toEqual(standIns);
		await api.undo(curation);
		expect(await tagsOf()).toEqual(['js']);
		await api.undo(save);
		expect(await tagsOf()).toBeUndefined();
	});

	test('leaves the stand-in only for as long as something else wants it', async () => {
		const { api, blog, curation, tagsOf } = await story(curate);
		const edit = await blog.edit([9], { add: ['javascript'] });
		expect(await skippedBy(api, await api.undo(curation))).toEqual({ 9: 'wanted_since' });
		expect(await tagsOf()).toEqual(['javascript', 'js']);
		expect((await blog.source()).items_waiting).toBe(1);
		await api.undo(edit);
		expect(await tagsOf()).toEqual(['js']);
	});
});

const [merge] = WAYS.merge;

test('the old tag stays off for as long as the removal of its stand-in stands', async () => {
	const { api, blog, curation, tagsOf } = await story(merge);
	const removal = await blog.edit([9], { remove: ['javascript'] });
	expect(await skippedBy(api, await api.undo(curation))).toEqual({ 9: 'changed_since' });
	expect(await tagsOf()).toEqual([]);
	await api.undo(removal);
	expect(await tagsOf()).toEqual(['js']);
});

test('an item that had the stand-in before keeps it, until that is undone too', async () => {
	const { api, blog } = await pulledBlog({ 1: ['js'], 2: ['javascript'], 9: [] });
	const [edit, merging] = [await blog.edit([9], { add: ['javascript'] }), await merge(api)];
	await arrive(blog, { 9: ['js'] });
	await api.undo(merging);
	expect((await api.library())[9]).toEqual(['javascript', 'js']);
	await api.undo(edit);
	expect((await api.library())[9]).toEqual(['js']);
});

test('an item that arrived with both names ends up with both', async () => {
	const { api, curation, tagsOf } = await story(merge, { 9: ['js', 'javascript'] });
	await api.undo(curation);
	expect(await tagsOf()).toEqual(['javascript', 'js']);
});

test('a link that a redone pull gives in place of a merged tag goes back too', async () => {
	const { api, pull, tagsOf } = await story(() => {});
	const undo = await api.undo(pull);
	const merging = await merge(api);
	await api.undo(undo);
	expect(await tagsOf()).toEqual(['javascript']);
	await api.undo(merging);
	expect(await tagsOf()).toEqual(['js']);
});

test('undoing the merge and the pull at once leaves no item', async () => {
	const { api, curation, pull } = await story(merge);
	await previewed(api, undoAll(curation, pull));
	expect(await api.library()).toEqual({ 1: ['js'], 2: ['javascript'], 3: ['es'] });
});

test('Unmerge brings it back, for as long as the pull stands', async () => {
	const { api, pull, tagsOf, unmerge } = await story(
		(api) => api.merge(['js', 'es'], 'javascript'),
		{
			8: ['js', 'es'],
			9: ['js']
		}
	);
	await api.undo(await unmerge());
	expect([await tagsOf(8), await tagsOf()]).toEqual([['javascript'], ['javascript']]);
	await unmerge();
	expect([await tagsOf(8), await tagsOf()]).toEqual([['javascript', 'js'], ['js']]);
	await api.undo(pull);
	expect([await tagsOf(8), await tagsOf()]).toEqual([undefined, undefined]);
});

describe('through js, es and javascript', () => {
	const chain = async (api) => [
		await api.merge(['js'], 'es'),
		await api.merge(['es'], 'javascript')
	];

	test('a link goes back a step with each undo', async () => {
		const { api, curation, tagsOf } = await story(chain);
		await previewed(api, undoOf(curation[1]));
		expect(await tagsOf()).toEqual(['es']);
		await previewed(api, undoOf(curation[0]));
		expect(await tagsOf()).toEqual(['js']);
	});

	test('and with each Unmerge', async () => {
		const { tagsOf, unmerge, es } = await story(chain);
		await unmerge(es);
		expect(await tagsOf()).toEqual(['es']);
		await unmerge();
		expect(await tagsOf()).toEqual(['js']);
	});

	test('or all the way at once', async () => {
		const { api, curation, tagsOf } = await story(chain);
		await previewed(api, undoAll(...curation));
		expect(await tagsOf()).toEqual(['js']);
	});

	test('but not past the removal of its stand-in, as with a link that was there before', async () => {
		const { api, blog, curation, tagsOf } = await story(chain);
		const removal = await blog.edit([1, 9], { remove: ['javascript'] });
		await api.operate(undoAll(...curation));
		expect([await tagsOf(1), await tagsOf()]).toEqual([[], []]);
		await api.undo(removal);
		expect([await tagsOf(1), await tagsOf()]).toEqual([['js'], ['js']]);
	});
});

const NAMES = ['a', 'b', 'c', 'd', 'e'];
test('a link that arrived under a split tag whose parts had joined again loses both parts', async () => {
	const { api, blog } = await pulledBlog({ 1: ['a', 'b', 'd', 'e'] });
	const curation = [
		await api.retire(['b'], 'd'),
		await api.operate({ kind: 'split_tag', tag_id: (await api.tag('a')).id, into: ['b', 'e'] }),
		await api.retire(['e'], 'd')
	];
	await arrive(blog, { 9: ['a'] });
	for (const operation of curation.reverse()) await api.undo(operation);
	await blog.expectSettled({ 1: ['a', 'b', 'd', 'e'], 9: ['a'] });
});

const STEP = fc.record({
	kind: fc.constantFrom(
		'merge',
		'merge',
		'replace',
		'split',
		'pull',
		'pull',
		'save',
		'unmerge',
		'undo',
		'redo'
	),
	names: fc.shuffledSubarray(NAMES, { minLength: 3, maxLength: 3 }),
	pick: fc.nat(20)
});
const SCRIPTS = fc.sample(fc.array(STEP, { minLength: 8, maxLength: 14 }), {
	seed: Number(process.env.TEST_MODEL_SEED ?? 20261231),
	numRuns: Number(process.env.TEST_MODEL_RUNS ?? 3)
});

/** Undoes them all, in an order that depends on `pick`. One that is refused waits its turn. */
async function undoEach(api, operations, pick) {
	const open = [...operations];
	for (let turn = pick; open.length > 0 && turn < pick + 300; turn++) {
		const at = turn % open.length;
		const { status, errorCode } = await api.attempt(undoAll(open[at]));
		if (status === 200 || errorCode === 'ALREADY_UNDONE') open.splice(at, 1);
	}
	expect(open).toEqual([]);
}

test.each(SCRIPTS.map((steps, at) => [at, steps]))(
	'whatever was done between pulls, undoing the curation shows the source, and undoing the rest leaves nothing (script %i)',
	async (_, steps) => {
		const { api, blog, first } = await pulledBlog({ 1: NAMES });
		const ids = Object.fromEntries((await api.ids(NAMES)).map((id, at) => [NAMES[at], id]));
		const [curation, arrivals, undos] = [[], [first], []];
		const record = async (list, request) => {
			const { status, data } = await api.attempt(request);
			expect(status).toBeLessThan(500);
			if (data) list.push(data);
		};
		for (const [at, { kind, names, pick }] of steps.entries()) {
			const [tag_id, other] = names.map((name) => ids[name]);
			const request = {
				merge: { kind: 'merge_tags', source_ids: [tag_id], target_id: other },
				replace: { kind: 'retire_tags', tag_ids: [tag_id], replacement_id: other },
				split: { kind: 'split_tag', tag_id, into: names.slice(1) },
				unmerge: { kind: 'unmerge_tag', tag_id }
			}[kind];
			if (request) await record(curation, request);
			else if (kind === 'pull')
				arrivals.push(await arrive(blog, { [10 + at]: names.slice(0, 1 + (pick % 3)) }));
			else if (kind === 'save') {
				const items = await api.read('/api/items?size=100');
				const { type, ref, title, tags } = items[pick % items.length];
				if (ref !== '1')
					arrivals.push(
						await api.operate({
							kind: 'save_item',
							type,
							ref,
							title,
							tags: tags.map(({ text }) => text)
						})
					);
			} else if (kind === 'undo' && curation.length > 0)
				await record(undos, undoAll(curation[pick % curation.length]));
			else if (kind === 'redo' && undos.length > 0) await record([], undoOf(undos.pop()));
		}
		await undoEach(api, curation, steps[0].pick);
		expect(await api.library(), JSON.stringify(steps)).toEqual(await blog.posts());
		expect(await blog.waiting()).toEqual([]);
		await undoEach(api, arrivals, steps[1].pick);
		expect([await api.library(), await api.counts()]).toEqual([{}, {}]);
	}
);
