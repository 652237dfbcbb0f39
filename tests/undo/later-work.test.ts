import { expect, test } from 'vitest';
import { EDITOR, openConsole, openOwnConsole } from '../support/app';
import { expectRefused, undoOf } from './support';

const expectBlocked = (api, operation, blocker) =>
	expectRefused(api, undoOf(operation), 'UNDO_BLOCKED', blocker);

test('an item given the target after a merge keeps it', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['auto'], i2: ['auto'], i3: ['car'] });
	const merge = await api.merge(['auto'], 'car');
	await api.save('i4', ['car']);
	await api.save('i2', []);
	await api.save('i2', ['car']);
	await api.undo(merge);
	expect(await api.library()).toEqual({
		i1: ['auto'],
		i2: ['auto', 'car'],
		i3: ['car'],
		i4: ['car']
	});
});

test('an item whose target was removed by hand is skipped, counted and listed', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['auto'], i2: ['auto'], i3: ['auto', 'car'] });
	const merge = await api.merge(['auto'], 'car');
	await api.seed({ i2: [], i3: [] });

	const expected = { items_changed: 1, items_skipped: 2 };
	expect(await api.preview({ kind: 'undo', operation_id: merge.id })).toMatchObject(expected);
	const undo = await api.undo(merge);
	expect(undo.result).toMatchObject(expected);
	expect(await api.library()).toEqual({ i1: ['auto'], i2: [], i3: [] });
	expect(await api.read(`/api/operations/${undo.id}/items?skipped=true`)).toMatchObject([
		{ item: { ref: 'i2' }, skip_reason: 'changed_since' },
		{ item: { ref: 'i3' }, skip_reason: 'changed_since' }
	]);
});

test('two merges into one tag can be undone oldest first', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['a', 'b'], i2: ['t'] });
	const first = await api.merge(['a'], 't');
	const second = await api.merge(['b'], 't');
	await api.undo(first);
	expect(await api.library()).toEqual({ i1: ['a', 't'], i2: ['t'] });
	await api.undo(second);
	expect(await api.library()).toEqual({ i1: ['a', 'b'], i2: ['t'] });
});

test('a merge whose target was merged on is refused until that is undone', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['a'], i2: ['b'], i3: ['c'] });
	const first = await api.merge(['a'], 'b');
	const second = await api.merge(['b'], 'c');
	await expectBlocked(api, first, second);
	expect((await api.attempt(undoOf(first))).userMessage).toContain(second.summary);
	await api.undo(second);
	await api.undo(first);
	expect(await api.library()).toEqual({ i1: ['a'], i2: ['b'], i3: ['c'] });
});

test('an undo that needs a name since taken is refused', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['todo'], i2: ['auto'], i3: ['car'] });
	const rename = await api.rename('todo', 'backlog');
	await api.operate({ kind: 'remove_alias', tag_id: rename.result.tag_id, text: 'todo' });
	await expectBlocked(api, rename, await api.operate({ kind: 'create_tag', text: 'TODO' }));

	const merge = await api.merge(['auto'], 'car');
	await expectBlocked(api, merge, await api.rename('car', 'auto'));
});

test('undoing a rename keeps a later description, and waits for a later rename', async () => {
	const api = await openConsole();
	await api.save('i1', ['one']);
	const first = await api.rename('one', 'two');
	const { id, occ_lock } = await api.tag('two');
	await api.operate({ kind: 'update_tag', tag_id: id, occ_lock, description: 'Kept' });
	const second = await api.rename('two', 'three');
	await expectBlocked(api, first, second);
	await api.undo(second);
	await api.undo(first);
	expect(await api.tag('one')).toMatchObject({ text: 'one', aliases: [], description: 'Kept' });
});

test('undoing a creation frees the name, unless the tag is in use', async () => {
	const api = await openConsole();
	const creation = await api.operate({ kind: 'create_tag', text: 'new' });
	const use = await api.save('i1', ['new']);
	await expectBlocked(api, creation, use);
	await api.undo(use);
	await api.undo(creation);
	expect(await api.read('/api/tags?status=all&system=false')).toEqual([]);
	await api.operate({ kind: 'create_tag', text: 'new' });
});

test('an item and a tag that were built on stay, and go with the last work that needs them', async () => {
	const api = await openConsole();
	const first = await api.save('i1', ['shared', 'own']);
	const tagging = await api.operate({
		kind: 'tag_items',
		filter: {},
		add: ['later'],
		create_missing: true
	});
	const second = await api.save('i2', ['shared']);
	const undo = await api.undo(first);
	expect(undo.result).toMatchObject({ items_skipped: 1, tags_skipped: 1 });
	expect(await api.read(`/api/operations/${undo.id}/tags?skipped=true`)).toMatchObject([
		{ tag: { text: 'shared' }, skip_reason: 'wanted_since' }
	]);
	expect(await api.library()).toEqual({ i1: ['later'], i2: ['shared'] });
	expect(await api.counts()).toEqual({ later: 1, shared: 1 });
	await api.undo(second);
	await api.undo(tagging);
	expect([await api.library(), await api.counts()]).toEqual([{}, {}]);
});

test('an operation is undone once, also after a restart, and undoing the undo is redo', async () => {
	const before = await openOwnConsole();
	await before.seed({ i1: ['auto'], i2: ['car'] });
	const merge = await before.merge(['auto'], 'car');

	const api = await before.openAgain();
	const undo = await api.undo(merge);
	expect(await api.read(`/api/operations/${merge.id}`)).toMatchObject({ undone_by: undo.id });
	expect(await api.attempt({ kind: 'undo', operation_id: merge.id })).toMatchObject({
		status: 409
	});
	const redo = await api.undo(undo);
	expect([undo.summary, redo.summary]).toEqual([
		`Undid: ${merge.summary}`,
		`Redid: ${merge.summary}`
	]);
	expect([undo.result.is_redo, redo.result.is_redo]).toEqual([undefined, true]);
	expect(await api.counts()).toEqual({ car: 2 });
});

test('a redone merge takes in the items that were given the tag meanwhile', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['auto'], i2: ['car'] });
	const undo = await api.undo(await api.merge(['auto'], 'car'));
	await api.save('i3', ['auto']);
	const redo = await api.undo(undo);
	expect(await api.counts()).toEqual({ car: 3 });
	await api.undo(redo);
	expect(await api.library()).toEqual({ i1: ['auto'], i2: ['car'], i3: ['auto'] });
});

test('an editor undoes their own work, and no one else’s', async () => {
	const api = await openConsole();
	const theirs = await api.save('i1', ['a']);
	const editor = api.as(EDITOR);
	await editor.undo(await editor.save('i2', ['a']));
	expect(await editor.attempt({ kind: 'undo', operation_id: theirs.id })).toMatchObject({
		status: 403
	});
	expect(await api.library()).toEqual({ i1: ['a'] });
});

test('an undo that a permanent change blocks does not ask for that to be undone first', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['js'], i2: ['javascript'] });
	const { id } = await api.tag('js');
	const merge = await api.merge(['js'], 'javascript');
	await api.operate({ kind: 'delete_tag', tag_id: id });
	expect(await api.attempt({ kind: 'undo', operation_id: merge.id })).toMatchObject({
		status: 409,
		userMessage:
			'This can no longer be undone, because of a later change that is permanent: Deleted “js” permanently.'
	});
});

test('a save is no wish for a tag that two merges put there', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['js', 'es'], i2: ['javascript'] });
	const merges = [await api.merge(['js'], 'javascript'), await api.merge(['es'], 'javascript')];
	await api.save('i1', ['javascript']);
	for (const merge of merges) await api.undo(merge);
	expect((await api.library()).i1).toEqual(['es', 'js']);
});
