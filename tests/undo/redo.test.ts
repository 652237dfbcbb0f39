import { expect, test } from 'vitest';
import { importFile } from '../import/support';
import { EDITOR, openConsole } from '../support/app';
import { expectRefused, retag, skippedBy, undoOf } from './support';

test('a redone merge gives the survivor to an item that has since lost it', async () => {
	const api = await openConsole();
	await api.save('i1', ['js', 'javascript']);
	const undo = await api.undo(await api.merge(['js'], 'javascript'));
	await api.save('i1', ['js']);
	await api.undo(undo);
	expect(await api.library()).toEqual({ i1: ['javascript'] });
});

test('a redone merge passes on an alias that was added meanwhile', async () => {
	const api = await openConsole();
	await api.save('i1', ['js', 'javascript']);
	const undo = await api.undo(await api.merge(['js'], 'javascript'));
	await api.operate({ kind: 'add_alias', tag_id: (await api.tag('js')).id, text: 'ecma' });
	await api.undo(undo);
	expect(await api.tag('ecma')).toMatchObject({ text: 'javascript' });
});

test('a redo is refused where doing it again would be', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['js'], i2: ['javascript'] });
	const merge = await api.undo(await api.merge(['js'], 'javascript'));
	const tagging = await api.undo(await api.operate(retag('i1', { add: ['javascript'] })));
	const retirement = await api.retire(['javascript']);
	await expectRefused(api, undoOf(merge), 'TAG_NOT_ACTIVE', retirement);
	await expectRefused(api, undoOf(tagging), 'TAG_NAME_RETIRED', retirement);
});

test('a redone deletion leaves whole an item that has been added to, and deletes the others', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['p', 'q'], i2: ['p'] });
	const undo = await api.undo(await api.operate({ kind: 'delete_items', filter: {} }));
	await api.operate(retag('i1', { add: ['n'] }));
	await api.save('i3', ['p']);
	expect(await skippedBy(api, await api.undo(undo))).toEqual({ i1: 'wanted_since' });
	expect(await api.library()).toEqual({ i1: ['n', 'p', 'q'], i3: ['p'] });
});

test('a redone bulk edit keeps to its items, and follows their tags through merges', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['a'], i2: ['a'], i3: ['b', 'c'] });
	const edit = { kind: 'tag_items', filter: { tag: ['a'] }, replace: [{ from: 'a', to: 'b' }] };
	const undo = await api.undo(await api.operate(edit));
	await api.seed({ i2: [], i4: ['a'] });
	await api.merge(['b'], 'c');
	await api.undo(undo);
	expect(await api.library()).toEqual({ i1: ['c'], i2: [], i3: ['c'], i4: ['a'] });
});

test('a redo does not overwrite a later description', async () => {
	const api = await openConsole();
	await api.save('i1', ['a']);
	const describe = async (description) => {
		const { id, occ_lock } = await api.tag('a');
		return api.operate({ kind: 'update_tag', tag_id: id, occ_lock, description });
	};
	const undo = await api.undo(await describe('First'));
	await expectRefused(api, undoOf(undo), 'UNDO_BLOCKED', await describe('Second'));
});

test('an editor’s redo obeys today’s policy and option roles', async () => {
	const api = await openConsole();
	const editor = api.as(EDITOR);
	await api.operate({ kind: 'create_tag', text: '$promo' });
	await api.seed({ i1: [], i2: [] });
	const creation = await editor.undo(await editor.operate({ kind: 'create_tag', text: 'bad' }));
	const typing = await editor.undo(await editor.save('i1', ['typed']));
	const switching = await editor.undo(await editor.operate(retag('i1', { add: ['$promo'] })));
	const switched = await editor.operate(retag('i2', { add: ['$promo'] }));

	const policy = await api.operate({
		kind: 'set_policy',
		blocked_names: ['bad'],
		creation: 'review'
	});
	const { id, occ_lock } = await api.tag('$promo');
	const restriction = await api.operate({
		kind: 'update_tag',
		tag_id: id,
		occ_lock,
		toggle_role: 'administrator'
	});
	await expectRefused(editor, undoOf(creation), 'NAME_BLOCKED', policy);
	await expectRefused(editor, undoOf(switching), 'TOGGLE_NOT_ALLOWED', restriction);
	await expectRefused(editor, undoOf(switched), 'TOGGLE_NOT_ALLOWED', restriction);
	await editor.undo(typing);
	expect(await api.tag('typed')).toMatchObject({ is_pending: true });
});

test('a redo does not unblock a name that was blocked later, and keeps other settings', async () => {
	const api = await openConsole();
	const setPolicy = (settings) => api.operate({ kind: 'set_policy', ...settings });
	const blocking = await api.undo(await setPolicy({ blocked_names: ['a'] }));
	const limiting = await api.undo(await setPolicy({ most_tags_per_item: 3 }));
	await expectRefused(
		api,
		undoOf(blocking),
		'UNDO_BLOCKED',
		await setPolicy({ blocked_names: ['b'] })
	);
	await api.undo(limiting);
	expect(await api.read('/api/policy')).toMatchObject({
		blocked_names: ['b'],
		most_tags_per_item: 3
	});
});

test('a redone import lists what a blocked name keeps out', async () => {
	const api = await openConsole();
	const undo = await api.undo(await importFile(api, 'id,tags\n1,good|bad\n2,good'));
	await api.operate({ kind: 'set_policy', blocked_names: ['bad'] });
	const redo = await api.undo(undo);
	expect([await skippedBy(api, redo), redo.result.tags_skipped]).toEqual([{ 1: 'tag_gone' }, 1]);
	expect(await api.library()).toEqual({ 1: ['good'], 2: ['good'] });
});

test('a redone vocabulary confirms its aliases again', async () => {
	const api = await openConsole();
	await api.save('i1', ['x']);
	const adding = await api.operate({
		kind: 'add_alias',
		tag_id: (await api.tag('x')).id,
		text: 'ax'
	});
	await api.undo(await api.undo(await importFile(api, 'name,description,aliases\nx,,ax')));
	await api.attempt(undoOf(adding));
	expect(await api.tag('ax')).toMatchObject({ text: 'x' });
});

test('a rewind that merges again can be undone and redone', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['a'], i2: ['b'] });
	const merge = await api.merge(['a'], 'b');
	await api.undo(merge);
	const undo = await api.undo(await api.operate({ kind: 'rewind', to: merge.finished_at }));
	expect(await api.library()).toEqual({ i1: ['a'], i2: ['b'] });
	const tagging = await api.save('i3', ['a']);
	await expectRefused(api, undoOf(undo), 'UNDO_BLOCKED', tagging);
	await api.undo(tagging);
	await api.undo(undo);
	expect(await api.library()).toEqual({ i1: ['b'], i2: ['b'] });
});

test('a redone replacement makes no tag when no item has the old one any more', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['old'] });
	const replace = [{ from: 'old', to: 'new' }];
	const undo = await api.undo(
		await api.operate({ kind: 'tag_items', filter: {}, replace, create_missing: true })
	);
	await api.save('i1', []);
	await api.undo(undo);
	expect(await api.counts()).toEqual({ old: 0 });
});

test('a deletion that is redone while a limit holds up its undo still gives back every tag', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['a', 'b'], i2: ['c'] });
	const merge = await api.merge(['b'], 'c');
	const deletion = await api.operate({ kind: 'delete_items', filter: {} });
	await api.undo(merge);
	const limit = await api.operate({ kind: 'set_policy', most_tags_per_item: 1 });
	const undo = await api.undo(deletion);
	expect(await skippedBy(api, undo)).toEqual({ i1: 'too_many_tags' });
	const redo = await api.undo(undo);
	await api.undo(limit);
	await api.undo(redo);
	expect(await api.library()).toEqual({ i1: ['a', 'b'], i2: ['c'] });
});

test('a removal that is redone while a limit holds up its undo still gives back a tag that was merged', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['a', 'b'], i2: ['c'] });
	const merge = await api.merge(['b'], 'c');
	const removal = await api.operate(retag('i1', { remove: ['c'] }));
	await api.undo(merge);
	const limit = await api.operate({ kind: 'set_policy', most_tags_per_item: 1 });
	const undo = await api.undo(removal);
	expect(await skippedBy(api, undo)).toEqual({ i1: 'too_many_tags' });
	const redo = await api.undo(undo);
	await api.undo(limit);
	await api.undo(redo);
	expect(await api.library()).toEqual({ i1: ['a', 'b'], i2: ['c'] });
});
