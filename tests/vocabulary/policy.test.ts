import { expect, test } from 'vitest';
import { EDITOR, openConsole } from '../support/app';

const waysToCreate = (api, text) => [
	api.attempt({ kind: 'create_tag', text }),
	api.attempt({ kind: 'save_item', ref: 'i1', title: '', tags: [text], create_missing: true }),
	api.attempt({ kind: 'tag_items', filter: {}, add: [text], create_missing: true }),
	api.post('/services/tag/tag', { text })
];

async function importTags(api, ref, tags) {
	const body = JSON.stringify([{ id: ref, tags }]);
	return api.finished(
		(await api.send('/api/imports?filename=a.json', { method: 'POST', body })).data
	);
}

test.each([
	[{ creation: 'administrators' }, 'CLOSED_TAG_LIST', 'closed_list'],
	[{ blocked_names: ['MISC'] }, 'NAME_BLOCKED', 'blocked']
])('%j holds on every way in, until it is undone', async (policy, errorCode, reason) => {
	const api = await openConsole();
	await api.save('i1', ['known']);
	const change = await api.operate({ kind: 'set_policy', ...policy });
	const editor = api.as(EDITOR);
	for (const refusal of await Promise.all(waysToCreate(editor, 'misc')))
		expect(refusal).toMatchObject({ errorCode });
	expect((await importTags(editor, 'i2', ['known', 'misc'])).result.report.skipped_tags).toEqual([
		{ name: 'misc', reason }
	]);
	expect(await api.counts()).toEqual({ known: 2 });

	await api.undo(change);
	await editor.save('i1', ['misc']);
});

test('a blocked name is no one’s new name or alias', async () => {
	const api = await openConsole();
	await api.save('i1', ['a']);
	await api.operate({ kind: 'set_policy', blocked_names: ['misc'] });
	const { id: tag_id, occ_lock } = await api.tag('a');
	for (const kind of ['create_tag', 'rename_tag', 'add_alias']) {
		expect(await api.attempt({ kind, tag_id, occ_lock, text: 'Misc' })).toMatchObject({
			errorCode: 'NAME_BLOCKED'
		});
	}
});

test('under review, an editor’s new tags work at once and wait for approval', async () => {
	const api = await openConsole();
	await api.operate({ kind: 'set_policy', creation: 'review' });
	await api.save('i1', ['theirs']);
	await api.as(EDITOR).save('i2', ['typed']);
	await importTags(api.as(EDITOR), 'i3', ['imported']);
	const pending = async () => (await api.read('/api/tags?pending=true')).map(({ text }) => text);
	expect(await pending()).toEqual(['imported', 'typed']);

	const approval = await api.operate({ kind: 'approve_tags', tag_ids: await api.ids(['typed']) });
	await api.retire(['imported']);
	expect(await pending()).toEqual([]);
	await api.undo(approval);
	expect(await pending()).toEqual(['typed']);
});

test('duplicates can be narrowed to those of pending tags', async () => {
	const api = await openConsole();
	await api.operate({ kind: 'set_policy', creation: 'review' });
	await api.save('i1', ['web app', 'web-app', 'unit test']);
	await api.as(EDITOR).save('i2', ['unit tests']);
	const pairs = await api.read('/api/tags/duplicates?pending=true');
	expect(pairs.map(({ tags }) => tags.map(({ text }) => text))).toEqual([
		['unit test', 'unit tests']
	]);
});

test('the most tags on an item counts ordinary ones, and lets a full item shrink or swap', async () => {
	const api = await openConsole();
	await api.seed({ over: ['a', 'b', 'c', 'd'], one: ['a', '$featured'], none: [] });
	await api.operate({ kind: 'set_policy', most_tags_per_item: 2 });
	const refusal = await api.attempt({
		kind: 'save_item',
		ref: 'one',
		title: '',
		tags: ['a', 'b', 'c']
	});
	expect(refusal).toMatchObject({
		errorCode: 'TOO_MANY_TAGS',
		userMessage: expect.stringContaining('2 tags')
	});
	await api.save('over', ['a', 'b', 'e']);

	const addToAll = (add) => api.operate({ kind: 'tag_items', filter: {}, add });
	expect((await addToAll(['b', 'c', 'd'])).result).toMatchObject({
		items_changed: 0,
		items_skipped: 3
	});
	expect((await addToAll(['c', '$certificate'])).result).toMatchObject({
		items_changed: 2,
		items_skipped: 1
	});
	expect((await importTags(api, 'one', ['d'])).result.items_skipped).toBe(1);
});

test('undoing a policy change waits for a later one', async () => {
	const api = await openConsole();
	const first = await api.operate({ kind: 'set_policy', creation: 'review' });
	const second = await api.operate({ kind: 'set_policy', most_tags_per_item: 5 });
	expect(await api.read('/api/policy')).toEqual({
		creation: 'review',
		blocked_names: [],
		most_tags_per_item: 5
	});
	expect(await api.attempt({ kind: 'undo', operation_id: first.id })).toMatchObject({
		details: [{ operation: { id: second.id } }]
	});
});
