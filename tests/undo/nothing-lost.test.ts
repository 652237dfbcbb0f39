import { expect, test } from 'vitest';
import { importFile } from '../import/support';
import { openConsole } from '../support/app';
import { expectRefused, retag, skippedBy, undoOf } from './support';

test('undoing an import keeps what a later one confirmed', async () => {
	const api = await openConsole();
	const first = await importFile(api, 'id,title,tags\n1,One,x|y\n2,Two,x\n3,Three,\n4,Four,x');
	const second = await importFile(api, 'id,title,tags\n1,One,x|y\n2,Two,x|z\n3,Three,');
	await api.undo(first);
	expect(await api.library()).toEqual({ 1: ['x', 'y'], 2: ['x', 'z'], 3: [] });
	await api.undo(second);
	expect([await api.library(), await api.counts()]).toEqual([{}, {}]);
});

test('a title, a tag, a description or an alias that a later file confirmed stays', async () => {
	const api = await openConsole();
	await api.save('1', ['a']);
	const files = ['id,title,tags\n1,New,a', 'name,description,aliases\na,About a,alpha\nb,,'];
	for (const file of files) {
		const first = await importFile(api, file);
		await importFile(api, file);
		await api.undo(first);
	}
	expect(await api.read('/api/items')).toMatchObject([{ title: 'New' }]);
	expect(await api.tag('alpha')).toMatchObject({ text: 'a', description: 'About a' });
	expect(await api.counts()).toEqual({ a: 1, b: 0 });
});

test('a save confirms the tags that it names', async () => {
	const api = await openConsole();
	const first = await api.save('i1', ['a', 'b']);
	await api.save('i1', ['a', 'c']);
	await api.undo(first);
	expect(await api.library()).toEqual({ i1: ['a', 'c'] });
});

test('a tag that was only given along with others is not taken for their replacement', async () => {
	const api = await openConsole();
	await api.save('i1', ['p', 'q', 'r']);
	const second = await api.save('i1', ['draft']);
	await api.operate(retag('i1', { remove: ['draft'] }));
	await api.undo(second);
	expect(await api.library()).toEqual({ i1: ['p', 'q', 'r'] });
});

test('deleted items come back without a tag that was deleted, and with the survivor of a merged one', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['a', 'junk'], i2: ['a'], i3: ['js'] });
	await api.operate({ kind: 'create_tag', text: 'javascript' });
	const deletion = await api.operate({ kind: 'delete_items', filter: {} });
	const [junk] = await api.ids(['junk']);
	await api.retire(['junk']);
	await api.operate({ kind: 'delete_tag', tag_id: junk });
	const merge = await api.merge(['js'], 'javascript');

	expect(await skippedBy(api, await api.undo(deletion))).toEqual({ i1: 'tag_gone' });
	expect(await api.library()).toEqual({ i1: ['a'], i2: ['a'], i3: ['javascript'] });
	await api.undo(merge);
	expect((await api.library()).i3).toEqual(['js']);
});

test('an item keeps the new tag while the one that it replaced is retired', async () => {
	const api = await openConsole();
	await api.save('i1', ['old']);
	const replacing = await api.operate(retag('i1', { replace: [{ from: 'old', to: 'new' }] }));
	const retirement = await api.retire(['old']);
	expect(await skippedBy(api, await api.undo(replacing))).toEqual({ i1: 'tag_gone' });
	expect(await api.library()).toEqual({ i1: ['new'] });
	await api.undo(retirement);
	expect([await api.library(), await api.counts()]).toEqual([{ i1: ['old'] }, { old: 1 }]);
});

test('taking back the removal of a survivor gives the old tag, if the merge was undone meanwhile', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['auto'], i2: ['car'] });
	const merge = await api.merge(['auto'], 'car');
	const removal = await api.operate(retag('i1', { remove: ['car'] }));
	await api.undo(merge);
	await api.undo(removal);
	expect(await api.library()).toEqual({ i1: ['auto'], i2: ['car'] });
});

test('a merge is in the way of an edit only if nothing else of the edit is left to undo', async () => {
	const api = await openConsole();
	await api.seed({ i1: [], i2: ['t'] });
	const only = await api.operate(retag('i1', { add: ['a'] }));
	const both = await api.operate(retag('i1', { add: ['b', 'c'] }));
	await expectRefused(api, undoOf(only), 'UNDO_BLOCKED', await api.merge(['a', 'b'], 't'));
	expect(await skippedBy(api, await api.undo(both))).toEqual({ i1: 'changed_since' });
	expect((await api.library()).i1).toEqual(['t']);
});

test('of many retired tags, one that has been merged since is skipped and listed', async () => {
	const api = await openConsole();
	await api.save('i1', ['a', 'b', 't']);
	const [a, target_id] = await api.ids(['a', 't']);
	const retirement = await api.retire(['a', 'b']);
	await api.operate({ kind: 'merge_tags', source_ids: [a], target_id });
	const undo = await api.undo(retirement);
	expect(await api.read(`/api/operations/${undo.id}/tags?skipped=true`)).toMatchObject([
		{ tag: { text: 'a' }, skip_reason: 'changed_since' }
	]);
	expect(await api.library()).toEqual({ i1: ['b', 't'] });
});

test('an item that would come back over the limit stays deleted until the limit is undone', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['a', 'b'], i2: ['a'] });
	const deletion = await api.operate({ kind: 'delete_items', filter: {} });
	const policy = await api.operate({ kind: 'set_policy', most_tags_per_item: 1 });
	expect(await skippedBy(api, await api.undo(deletion))).toEqual({ i1: 'too_many_tags' });
	expect(await api.library()).toEqual({ i2: ['a'] });
	await api.undo(policy);
	expect(await api.library()).toEqual({ i1: ['a', 'b'], i2: ['a'] });
});

test('a tag that outlived its creation has its aliases back when its merge is undone', async () => {
	const api = await openConsole();
	const vocabulary = await importFile(api, 'name,description,aliases\nx,,ax\ny,,');
	await api.seed({ i1: ['x'], i2: ['k'] });
	await api.undo(vocabulary);
	await api.undo(await api.merge(['x'], 'k'));
	expect(await api.tag('ax')).toMatchObject({ text: 'x' });
});

test('a rewind does not merge a tag into one that has been deleted for good', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['a'], i2: ['b'] });
	const [tag_id] = await api.ids(['b']);
	const merge = await api.merge(['a'], 'b');
	await api.undo(merge);
	await api.retire(['b']);
	await api.operate({ kind: 'delete_tag', tag_id });
	await api.operate({ kind: 'rewind', to: merge.finished_at });
	expect(await api.library()).toEqual({ i1: ['a'], i2: [] });
});

test('a save keeps its tags from the undo of an edit, and leaves the undo of a merge whole', async () => {
	const api = await openConsole();
	await api.seed({ i2: ['javascript'] });
	const first = await api.save('i1', ['js', 'web']);
	const merge = await api.merge(['js'], 'javascript');
	await api.save('i1', ['javascript', 'web', 'news']);
	await api.undo(merge);
	expect((await api.library()).i1).toEqual(['js', 'news', 'web']);
	await api.undo(first);
	expect((await api.library()).i1).toEqual(['news', 'web']);
});
