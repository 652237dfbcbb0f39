import { expect, test } from 'vitest';
import { importFile } from '../import/support';
import { EDITOR, openConsole } from '../support/app';
import { expectSoundStore, visibleState } from '../support/invariants';
import { expectRefused, retag, skippedBy, undoAll, undoOf } from './support';

async function previewAndRun(api, request) {
	const preview = await api.preview(request);
	const operation = await api.operate(request);
	expect(operation.result).toMatchObject(preview);
	return operation;
}

async function setParent(api, child, parent) {
	const [{ id, occ_lock }, [parent_id]] = [await api.tag(child), await api.ids([parent])];
	return api.operate({ kind: 'update_tag', tag_id: id, occ_lock, parent_id });
}

test('many operations are undone as one, with one undo, though each builds on the last', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['a'], i2: ['b'] });
	const start = await visibleState(api);
	const work = [
		await api.operate({ kind: 'create_tag', text: 'c' }),
		await api.operate(retag('i2', { add: ['c'] })),
		await api.merge(['a'], 'c'),
		await api.rename('c', 'd'),
		await api.merge(['d'], 'b')
	];
	const end = await visibleState(api);

	const undo = await previewAndRun(api, undoAll(...work));
	expect([undo.summary, await visibleState(api)]).toEqual(['Undid 5 changes', start]);
	expect(await api.read(`/api/operations/${work[2].id}`)).toMatchObject({
		undone_by: undo.id,
		is_undone: true
	});
	const reversed = await api.read(`/api/operations?reversed_by=${undo.id}`);
	expect(reversed.map(({ id }) => id).reverse()).toEqual(work.map(({ id }) => id));
	await previewAndRun(api, undoOf(undo));
	expect(await visibleState(api)).toEqual(end);
	expect(await api.read('/api/operations')).toHaveLength(9);

	await api.operate(undoAll(work[4]));
	expect(await api.library()).toEqual({ i1: ['d'], i2: ['b', 'd'] });
});

test('everything in the way of a selection is named, and including it clears the way', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['a'], i2: ['b'], i3: ['c', 'one'] });
	const chosen = [await api.merge(['a'], 'b'), await api.rename('one', 'two')];
	const later = [await api.merge(['b'], 'c'), await api.rename('two', 'three')];
	await expectRefused(api, undoAll(...chosen), 'UNDO_BLOCKED', ...later);
	await api.operate(undoAll(...chosen, ...later));
	expect(await api.library()).toEqual({ i1: ['a'], i2: ['b'], i3: ['c', 'one'] });
});

test('a selection goes back to before its first operation, whatever undos it holds', async () => {
	const api = await openConsole();
	await api.save('i1', []);
	const older = await api.operate(retag('i1', { add: ['older'] }));
	const regretted = await api.operate(retag('i1', { add: ['regretted'] }));
	const chosen = [
		regretted,
		await api.undo(regretted),
		await api.undo(older),
		await api.save('i2', [])
	];
	expect((await previewAndRun(api, undoAll(...chosen))).summary).toBe(
		'Undid 1 change, and redid 1 change'
	);
	expect(await api.library()).toEqual({ i1: ['older'] });
	expect(await api.attempt(undoAll(...chosen))).toMatchObject({ errorCode: 'ALREADY_UNDONE' });
});

test('a selection is refused whole for another’s work, a permanent change or an unknown id', async () => {
	const api = await openConsole();
	const editor = api.as(EDITOR);
	const [theirs, own] = [await api.save('i1', ['a']), await editor.save('i2', [])];
	await expectRefused(editor, undoAll(own, theirs), 'INSUFFICIENT_PERMISSIONS');
	await expectRefused(api, undoAll(own, { id: 'nonsense' }), 'OPERATION_NOT_FOUND');
	const [tag_id] = await api.ids(['a']);
	await api.retire(['a']);
	const deletion = await api.operate({ kind: 'delete_tag', tag_id });
	await expectRefused(api, undoAll(own, deletion), 'IRREVERSIBLE', deletion);
});

test('a rewind gives tags and items as they were, and its undo as they are', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['a', 'b'], i2: ['c'], i3: ['gone'] });
	const undoneLater = await api.save('i4', ['brief']);
	const then = await visibleState(api);
	await api.undo(undoneLater);
	await api.merge(['a'], 'b');
	await api.retire(['gone'], 'c');
	await api.rename('c', 'brief');
	await api.operate({ kind: 'delete_items', filter: { ref: 'i2' } });
	await importFile(api, 'id,title,tags\ni1,Renamed,new\ni5,Five,new');
	const now = await visibleState(api);

	const request = { kind: 'rewind', to: undoneLater.finished_at };
	await expectRefused(api.as(EDITOR), request, 'INSUFFICIENT_PERMISSIONS');
	const rewind = await previewAndRun(api, request);
	expect(await visibleState(api)).toEqual(then);
	const undo = await previewAndRun(api, undoOf(rewind));
	expect(await visibleState(api)).toEqual(now);

	await api.save('i6', ['new']);
	await previewAndRun(api, undoOf(undo));
	expect(await api.library()).toEqual({
		i1: ['a', 'b'],
		i2: ['c'],
		i3: ['gone'],
		i4: ['brief'],
		i6: ['new']
	});
	await expectSoundStore(api);
});

test('a rewind lists a tag that was deleted for good, whose items keep its survivor', async () => {
	const api = await openConsole();
	await api.save('i2', ['javascript']);
	const { finished_at: to } = await api.save('i1', ['js']);
	const [tag_id] = await api.ids(['js']);
	await api.merge(['js'], 'javascript');
	await api.operate({ kind: 'delete_tag', tag_id });
	await api.save('i2', []);
	const rewind = await previewAndRun(api, { kind: 'rewind', to });
	expect([await skippedBy(api, rewind), rewind.result.tags_skipped]).toEqual([
		{ i1: 'tag_gone' },
		1
	]);
	expect(await api.library()).toEqual({ i1: ['javascript'], i2: ['javascript'] });
	for (const to of ['yesterday', '2999-01-01T00:00:00Z'])
		await expectRefused(api, { kind: 'rewind', to }, 'INVALID_INPUT');
});

test('one tag is unmerged from many groups, with its aliases, children and items', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['a'], i2: ['a', 't'], i3: ['a', 'b'], i4: ['a'], i5: ['x', 'y', 'child'] });
	const [a, b, t, x, y] = await api.ids(['a', 'b', 't', 'x', 'y']);
	await api.operate({ kind: 'add_alias', tag_id: a, text: 'alpha' });
	await setParent(api, 'child', 'a');
	const start = await visibleState(api);
	const groups = [
		{ source_ids: [a, b], target_id: t },
		{ source_ids: [x], target_id: y }
	];
	const merge = await api.operate({ kind: 'merge_groups', groups });
	const merged = await api.read(`/api/tags?status=merged&merged_into=${t}&sort=text,asc`);
	expect(merged.map(({ id }) => id)).toEqual([a, b]);
	const removal = await api.operate(retag('i4', { remove: ['t'] }));

	const unmerge = await previewAndRun(api, { kind: 'unmerge_tag', tag_id: a });
	expect(await skippedBy(api, unmerge)).toEqual({ i4: 'changed_since' });
	expect(await api.library()).toEqual({
		i1: ['a'],
		i2: ['a', 't'],
		i3: ['a', 't'],
		i4: [],
		i5: ['child', 'y']
	});
	expect([(await api.tag('alpha')).id, (await api.tag('child')).parent_id]).toEqual([a, a]);
	await expectRefused(api, { kind: 'unmerge_tag', tag_id: a }, 'TAG_NOT_MERGED');

	await api.save('i6', ['a']);
	await api.undo(unmerge);
	expect(await api.library()).toMatchObject({ i1: ['t'], i6: ['t'] });
	await api.operate(undoAll(merge, removal));
	await api.operate({ kind: 'delete_items', filter: { ref: 'i6' } });
	expect(await visibleState(api)).toEqual(start);
});

test('a tag whose survivor was merged on waits for that merge', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['a'], i2: ['b', 'c'] });
	const [a, b] = await api.ids(['a', 'b']);
	await api.merge(['a'], 'b');
	await expectRefused(
		api,
		{ kind: 'unmerge_tag', tag_id: a },
		'UNDO_BLOCKED',
		await api.merge(['b'], 'c')
	);
	for (const tag_id of [b, a]) await api.operate({ kind: 'unmerge_tag', tag_id });
	expect(await api.library()).toEqual({ i1: ['a'], i2: ['b', 'c'] });
});

test('the preview of a restore says what it does not bring back, and which undo would', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['flask'], i2: ['flask', 'pyramid'], i3: ['jinja', 'plain'] });
	await setParent(api, 'jinja', 'flask');
	const [flask, plain] = await api.ids(['flask', 'plain']);
	const retirement = await api.retire(['flask'], 'pyramid');
	await api.retire(['plain']);
	expect(
		(await api.preview({ kind: 'restore_tags', tag_ids: [flask, plain] })).not_restored
	).toMatchObject([
		{
			operation: { id: retirement.id },
			tag: { text: 'flask' },
			replacement: { text: 'pyramid', items: 1 },
			children: [{ text: 'jinja' }]
		}
	]);
});

test('history names the item when there is just one', async () => {
	const api = await openConsole();
	await api.seed({ First: [], Second: ['a'] });
	const tagging = await api.operate(retag(undefined, { add: ['a'] }));
	expect((await api.undo(tagging)).summary).toBe('Undid: Added “a” to “First”');
});

test('an undo that would leave two tags merged into each other keeps one, with its items', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['b'], i2: ['c'], i3: ['d'] });
	const c = await api.tag('c');
	const first = await api.merge(['c'], 'd');
	const unmerge = await api.operate({ kind: 'unmerge_tag', tag_id: c.id });
	const reverse = await api.merge(['d'], 'c');
	const rewind = await api.operate({ kind: 'rewind', to: first.finished_at });
	const last = await api.merge(['d'], 'b');
	for (const operation of [unmerge, rewind, last]) await api.undo(operation);
	expect(await api.library()).toEqual({ i1: ['b'], i2: ['d'], i3: ['d'] });
	expect(await api.tag('c')).toMatchObject({ text: 'd' });

	await api.operate({ kind: 'undo_many', operation_ids: [first.id, reverse.id] });
	expect(await api.library()).toEqual({ i1: ['b'], i2: ['c'], i3: ['d'] });
});

test('a rewind past a merge of a survivor is undone like any other', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['a'], i2: ['b'], i3: ['c'] });
	const { finished_at: to } = await api.save('i4', ['a', 'c']);
	await api.merge(['a'], 'b');
	await api.merge(['b'], 'c');
	const merged = await visibleState(api);
	await api.undo(await api.operate({ kind: 'rewind', to }));
	expect(await visibleState(api)).toEqual(merged);
});
