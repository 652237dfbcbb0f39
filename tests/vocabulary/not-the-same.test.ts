import { expect, test } from 'vitest';
import { openConsole } from '../support/app';
import { expectSoundStore, visibleState } from '../support/invariants';

const LIBRARY = { i1: ['a'], i2: ['b'], i3: ['c'], i4: ['a', 'd'], i5: ['b', 'c'], i6: ['x', 'y'] };

async function consoleWithMark(items, marked) {
	const api = await openConsole();
	await api.seed(items);
	const mark = await api.operate({ kind: 'mark_distinct', tag_ids: await api.ids(marked) });
	return { api, mark };
}

async function group(api, sources, target) {
	const [target_id, ...source_ids] = await api.ids([target, ...sources]);
	return { source_ids, target_id };
}

const named = ({ distinct_pairs = [] }) =>
	distinct_pairs.map((pair) => pair.map(({ text }) => text).sort());

test('marked tags that would meet in a third are left out and named, and the rest is merged', async () => {
	const { api } = await consoleWithMark(LIBRARY, ['a', 'b']);
	const groups = [await group(api, ['a', 'b', 'd'], 'c'), await group(api, ['x'], 'y')];
	const before = await visibleState(api);
	const preview = await api.preview({ kind: 'merge_groups', groups });
	const merge = await api.operate({ kind: 'merge_groups', groups });

	expect(merge.result).toEqual(preview);
	expect([named(preview), preview.tags_skipped]).toEqual([[['a', 'b']], 2]);
	expect(merge.summary).toBe('Merged 2 duplicates into “c” and “y” on 2 items');
	expect(await api.library()).toEqual({ ...LIBRARY, i4: ['a', 'c'], i6: ['y'] });
	expect((await api.tag('c')).aliases).toEqual(['d']);
	expect(await api.read(`/api/operations/${merge.id}/tags?skipped=true`)).toMatchObject([
		{ tag: { text: 'a' }, skip_reason: 'distinct' },
		{ tag: { text: 'b' }, skip_reason: 'distinct' }
	]);
	await expectSoundStore(api);

	const after = await visibleState(api);
	const undo = await api.undo(merge);
	expect(await visibleState(api)).toEqual(before);
	await api.undo(undo);
	expect(await visibleState(api)).toEqual(after);
});

test('the override joins them, also when it is redone, and its undo brings the mark back', async () => {
	const { api } = await consoleWithMark(LIBRARY, ['a', 'b']);
	const request = { kind: 'merge_groups', groups: [await group(api, ['a'], 'b')] };
	const refused = await api.operate(request);
	expect(refused.summary).toBe('Merged nothing, because the tags are marked as not the same');
	expect(refused.result).toMatchObject({ tags_changed: 0, items_changed: 0, resulting_count: 2 });

	const merge = await api.operate({ ...request, override_distinct: true });
	expect(named(merge.result)).toEqual([['a', 'b']]);
	const redo = await api.undo(await api.undo(merge));
	expect((await api.library()).i1).toEqual(['b']);
	await api.undo(redo);
	expect(await api.preview(request)).toMatchObject({ tags_skipped: 1 });
});

test.each([
	['merge_tags', (group) => group],
	[
		'retire_tags',
		({ source_ids, target_id }) => ({ tag_ids: source_ids, replacement_id: target_id })
	]
])('%s names the marked tags, and skips them only when told to', async (kind, fieldsOf) => {
	const { api } = await consoleWithMark(LIBRARY, ['a', 'b']);
	const request = { kind, ...fieldsOf(await group(api, ['a', 'd'], 'b')) };
	const preview = await api.preview(request);
	expect([named(preview), preview.resulting_count]).toEqual([[['a', 'b']], 4]);
	expect(preview.tags_skipped).toBeUndefined();

	const { summary, result } = await api.operate({ ...request, override_distinct: false });
	expect(summary).toMatch(/^\w+ “d” in/);
	expect(result).toMatchObject({ tags_skipped: 1, resulting_count: 3 });
	expect(await api.library()).toEqual({ ...LIBRARY, i4: ['a', 'b'] });
	await expectSoundStore(api);
});

test('a pair that is marked twice stays marked until both are undone', async () => {
	const { api, mark } = await consoleWithMark(LIBRARY, ['a', 'b']);
	const again = await api.operate({ kind: 'mark_distinct', tag_ids: await api.ids(['a', 'b']) });
	const merge = { kind: 'merge_groups', groups: [await group(api, ['a'], 'b')] };
	const refusal = await api.attempt({ kind: 'undo', operation_id: mark.id });
	expect(refusal.details).toMatchObject([{ operation: { id: again.id } }]);
	await api.undo(again);
	expect(named(await api.preview(merge))).toEqual([['a', 'b']]);
	await api.undo(mark);
	expect(named(await api.preview(merge))).toEqual([]);
});

test('a tidy leaves a marked tag unmerged, and says so in its row', async () => {
	const { api } = await consoleWithMark({ i1: ['#go'], i2: ['go', '#rust'] }, ['#go', 'go']);
	const request = { kind: 'tidy_tags', tag_filter: {}, steps: [{ strip_start: '#' }] };
	expect((await api.preview(request)).tidy).toMatchObject([
		{ from: '#go', problem: expect.stringContaining('not the same') },
		{ from: '#rust', to: 'rust' }
	]);
	expect((await api.operate(request)).summary).toBe('Tidied “#rust” into “rust” on 1 item');
	expect(await api.library()).toEqual({ i1: ['#go'], i2: ['go', 'rust'] });

	await api.operate({ ...request, override_distinct: true });
	expect((await api.library()).i1).toEqual(['go']);
});

test('a tidy does not give away the name that a marked tag keeps', async () => {
	const items = { i1: ['v'], i2: ['v-1'], i3: ['v-1-1'], i4: ['v-1-1-1'] };
	const { api } = await consoleWithMark(items, ['v', 'v-1']);
	const steps = [{ find: '-1$', replace: '', regex: true }];
	const { result } = await api.operate({ kind: 'tidy_tags', tag_filter: {}, steps });
	expect(result).toMatchObject({ tags_changed: 0, tags_skipped: 3 });
	expect(await api.library()).toEqual(items);
});

test('a mark passes to each survivor in turn, and goes back when the merge is undone', async () => {
	const items = { i1: ['web app'], i2: ['web-app'], i3: ['webapp'], i4: ['site'] };
	const { api, mark } = await consoleWithMark(items, ['web app', 'web-app']);
	const proposed = async () => (await api.read('/api/tags/duplicates')).length;
	const marked = async (source, target) =>
		named(await api.preview({ kind: 'merge_tags', ...(await group(api, [source], target)) }));

	const first = await api.merge(['web app'], 'webapp');
	expect(await proposed()).toBe(0);
	const second = await api.merge(['webapp'], 'site');
	expect(await marked('web-app', 'site')).toEqual([['site', 'web-app']]);

	await api.undo(second);
	await api.undo(first);
	expect(await proposed()).toBe(2);
	expect(await marked('web-app', 'webapp')).toEqual([]);
	expect(await marked('web-app', 'web app')).toEqual([['web app', 'web-app']]);
	await api.undo(mark);
	expect(await marked('web-app', 'web app')).toEqual([]);
});

test('a mark does not hold up an undo or a restore that brings an earlier merge back', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['a'], i2: ['b'] });
	const ids = await api.ids(['a', 'b']);
	const { finished_at } = await api.merge(['a'], 'b');
	const unmerge = await api.operate({ kind: 'unmerge_tag', tag_id: ids[0] });
	await api.operate({ kind: 'mark_distinct', tag_ids: ids });

	const restore = await api.operate({ kind: 'rewind', to: finished_at });
	expect((await api.library()).i1).toEqual(['b']);
	await api.undo(restore);
	await api.undo(unmerge);
	expect((await api.library()).i1).toEqual(['b']);
});

test('a mark passes to a replacement, until the retired tag is restored', async () => {
	const { api } = await consoleWithMark(LIBRARY, ['a', 'b']);
	const tag_ids = await api.ids(['a']);
	const request = { kind: 'merge_groups', groups: [await group(api, ['b'], 'c')] };
	await api.retire(['a'], 'c');
	const { result } = await api.operate(request);
	expect([named(result), result.tags_changed]).toEqual([[['b', 'c']], 0]);

	await api.operate({ kind: 'restore_tags', tag_ids });
	expect(named(await api.preview(request))).toEqual([]);
});

test('a split names the marked tags only if it leaves nothing to tell them apart', async () => {
	const { api } = await consoleWithMark(LIBRARY, ['a', 'b']);
	const [tag_id] = await api.ids(['a']);
	const split = async (into) => named(await api.preview({ kind: 'split_tag', tag_id, into }));
	expect([await split(['b']), await split(['b', 'c'])]).toEqual([[['a', 'b']], []]);
});

test('a redo leaves out tags that have been marked since', async () => {
	const api = await openConsole();
	await api.seed(LIBRARY);
	const groups = [await group(api, ['a', 'd'], 'b')];
	const undo = await api.undo(await api.operate({ kind: 'merge_groups', groups }));
	await api.operate({ kind: 'mark_distinct', tag_ids: await api.ids(['a', 'b']) });
	expect((await api.undo(undo)).summary).toMatch(/^Redid: Merged “d” into “b”/);
	expect(await api.library()).toEqual({ ...LIBRARY, i4: ['a', 'b'] });
});

test('a redo that merges what a mark had kept apart says so, and so does its undo', async () => {
	const api = await openConsole();
	await api.seed(LIBRARY);
	const mark = await api.operate({ kind: 'mark_distinct', tag_ids: await api.ids(['a', 'b']) });
	const groups = [await group(api, ['a', 'd'], 'b')];
	const undo = await api.undo(await api.operate({ kind: 'merge_groups', groups }));
	await api.undo(mark);
	const redo = await api.undo(undo);
	expect(redo.summary).toMatch(/^Redid: Merged “a” and “d” into “b”/);
	expect((await api.undo(redo)).summary).toBe(redo.summary.replace('Redid', 'Undid'));
});

test('a redo of several changes says that it left out marked tags', async () => {
	const api = await openConsole();
	await api.seed(LIBRARY);
	const groups = [await group(api, ['a', 'd'], 'b')];
	const changes = [
		await api.operate({ kind: 'merge_groups', groups }),
		await api.save('i9', ['x'])
	];
	const undo = await api.operate({ kind: 'undo_many', operation_ids: changes.map(({ id }) => id) });
	await api.operate({ kind: 'mark_distinct', tag_ids: await api.ids(['a', 'b']) });
	expect((await api.undo(undo)).summary).toBe(
		'Redid 2 changes, except tags marked as not the same'
	);
});
