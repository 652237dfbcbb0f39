import { expect, test } from 'vitest';
import { openConsole } from '../support/app';
import { expectSoundStore, visibleState } from '../support/invariants';

const tagAll = (edit) => ({ kind: 'tag_items', filter: {}, create_missing: true, ...edit });

test('adding a tag keeps what each item had, and one undo takes it back', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['red'], i2: ['blue'] });
	const before = await visibleState(api);
	const edit = await api.operate(tagAll({ add: ['sale'] }));
	expect(edit.summary).toBe('Added “sale” to 2 items');
	expect(await api.library()).toEqual({ i1: ['red', 'sale'], i2: ['blue', 'sale'] });
	await api.undo(edit);
	expect(await visibleState(api)).toEqual(before);
});

test('one edit adds, removes and replaces, on the matches less the exceptions', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['x', 'old', 'junk'], i2: ['x'], i3: ['x', 'old'], i4: ['old'] });
	const [{ id: excepted }] = await api.read('/api/items?ref=i3');
	const edit = tagAll({
		filter: { tag: ['x'] },
		except_ids: [excepted],
		add: ['seen'],
		remove: ['junk'],
		replace: [{ from: 'old', to: 'new' }]
	});
	expect(await api.preview(edit)).toMatchObject({ items_changed: 2, tags_created: 2 });
	await api.operate(edit);
	expect(await api.library()).toEqual({
		i1: ['new', 'seen', 'x'],
		i2: ['seen', 'x'],
		i3: ['old', 'x'],
		i4: ['old']
	});
	await expectSoundStore(api);
});

test('a tag asked for again after a merge outlasts the merge’s undo', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['auto'], i2: ['car'] });
	const merge = await api.merge(['auto'], 'car');
	expect((await api.operate(tagAll({ add: ['car'] }))).result.items_changed).toBe(0);
	await api.undo(merge);
	expect(await api.library()).toEqual({ i1: ['auto', 'car'], i2: ['car'] });
});

test('an edit that is unclear is refused, and changes nothing', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['a'] });
	const before = await visibleState(api);
	for (const [edit, status] of [
		[{ filter: { tags: ['misspelt'] }, add: ['b'] }, 400],
		[{ filter: undefined, add: ['b'] }, 400],
		[{ item_ids: [], add: ['b'] }, 400],
		[{}, 400],
		[{ add: ['a'], remove: ['A'] }, 400],
		[{ remove: ['unknown'], create_missing: false }, 400],
		[{ filter: undefined, item_ids: [crypto.randomUUID()], add: ['b'] }, 404],
		[{ filter: undefined, item_ids: ['12'], add: ['b'] }, 404]
	]) {
		expect(await api.attempt(tagAll(edit)), JSON.stringify(edit)).toMatchObject({ status });
	}
	await api.operate(tagAll({ filter: { query: 'matches nothing' }, add: ['b'] }));
	expect(await visibleState(api)).toEqual(before);
});

test('an item that is full is skipped, with the reason', async () => {
	const api = await openConsole();
	await api.seed({ full: Array.from({ length: 1000 }, (_, n) => `t${n}`), i2: [] });
	const { id, result } = await api.operate(tagAll({ add: ['more'] }));
	expect(result).toMatchObject({ items_changed: 1, items_skipped: 1 });
	expect(await api.read(`/api/operations/${id}/items?skipped=true`)).toMatchObject([
		{ item: { ref: 'full' }, skip_reason: 'too_many_tags' }
	]);
});

test('deleted items leave the counts, and come back whole on undo', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['a', 'hidden'], i2: ['a'], i3: ['b'] });
	const retirement = await api.retire(['hidden']);
	const before = await visibleState(api);
	const deletion = await api.operate({ kind: 'delete_items', filter: { tag: ['a'] } });
	expect(await api.counts()).toEqual({ a: 0, b: 1 });
	await expectSoundStore(api);
	await api.undo(deletion);
	expect(await visibleState(api)).toEqual(before);
	await api.undo(retirement);
	expect((await api.library()).i1).toEqual(['a', 'hidden']);
});

test('undo passes over an item that has been deleted, or saved anew, since', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['a'], i2: ['a'], i3: ['b'] });
	const merge = await api.merge(['a'], 'b');
	const deletion = await api.operate({ kind: 'delete_items', filter: { ref: 'i1' } });
	expect((await api.undo(merge)).result).toMatchObject({ items_changed: 1, items_skipped: 1 });
	await api.save('i1', ['fresh']);
	expect((await api.undo(deletion)).result).toMatchObject({ items_changed: 0, items_skipped: 1 });
	expect(await api.library()).toEqual({ i1: ['fresh'], i2: ['a'], i3: ['b'] });
});

test('a save can insist that the item is new, or unchanged', async () => {
	const api = await openConsole();
	const item = { kind: 'save_item', ref: 'i1', title: 'One' };
	await api.operate({ ...item, only_if_new: true });
	expect(await api.attempt({ ...item, only_if_new: true })).toMatchObject({
		errorCode: 'ITEM_EXISTS'
	});
	await api.operate({ ...item, title: 'Two', occ_lock: 0 });
	expect(await api.attempt({ ...item, occ_lock: 0 })).toMatchObject({ errorCode: 'STALE_ITEM' });
});
