import { expect, test } from 'vitest';
import { EDITOR, openConsole } from '../support/app';
import { expectRefused, retag, skippedBy } from '../undo/support';

test('an editor cannot shed an administrator’s option by deleting the item and saving it again', async () => {
	const api = await openConsole();
	const editor = api.as(EDITOR);
	await api.operate({ kind: 'create_tag', text: '$embargo', toggle_role: 'administrator' });
	const creation = await editor.save('i1', ['a']);
	await api.operate(retag('i1', { add: ['$embargo'] }));
	await api.save('i2', []);

	const deletion = await editor.operate({ kind: 'delete_items', filter: {} });
	expect(await skippedBy(api, deletion)).toEqual({ i1: 'not_allowed' });
	await editor.undo(creation);
	const retirement = await api.retire(['$embargo']);
	await editor.operate({ kind: 'delete_items', filter: {} });
	await editor.save('i1', ['b']);
	await api.undo(retirement);
	expect(await api.library()).toEqual({ i1: ['$embargo', 'b'] });
});

test('a write whose filter could reach more than was meant is refused, and a read is not', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['keep'], i2: ['old'] });
	await api.retire(['old']);
	const selections = [
		{ filter: { not_tag: ['kepe'] } },
		{ filter: { not_tag: ['keep', 'old'] } },
		{ filter: { not_tag: [''] } },
		{ filter: { any_tag: [] } },
		{ filter: { tag: [], include_archived: true } },
		{ filter: { not_tag: [] } },
		{ filter: {}, except_ids: ['i1'] }
	];
	for (const selection of selections) {
		await expectRefused(api, { kind: 'delete_items', ...selection }, 'UNSAFE_FILTER');
		await expectRefused(api, { kind: 'tag_items', add: ['keep'], ...selection }, 'UNSAFE_FILTER');
	}
	expect((await api.attempt({ kind: 'delete_items', ...selections[0] })).userMessage).toContain(
		'“kepe”'
	);
	expect(await api.library('not_tag=kepe')).toEqual({ i1: ['keep'], i2: [] });

	const deleted = async (filter) =>
		(await api.preview({ kind: 'delete_items', filter })).items_changed;
	expect([await deleted({ tag: ['kepe'] }), await deleted({ any_tag: ['keep', 'kepe'] })]).toEqual([
		0, 1
	]);
	expect([
		await deleted({ any_tag: [], ref: 'i1' }),
		await deleted({ tag: [], any_tag: [], not_tag: [] })
	]).toEqual([1, 2]);
});

test('the limit on an editor’s new tags gives a preview the same answer as the run', async () => {
	const editor = (await openConsole()).as(EDITOR);
	await editor.save('i1', ['first']);
	const tags = Array.from({ length: 1000 }, (_, at) => `t${at}`);
	await expectRefused(
		editor,
		{ kind: 'save_item', ref: 'i2', title: '', tags, create_missing: true },
		'RATE_LIMITED'
	);
});

test('a write is refused once its filter has come to match more than was counted', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['auto'], i2: ['car'], i3: ['car', 'old'] });
	const merge = await api.merge(['auto'], 'car');
	const selection = { filter: { tag: ['auto'] }, at_most: 1 };
	await expectRefused(api, { kind: 'delete_items', ...selection }, 'SELECTION_GREW');
	await expectRefused(api, { kind: 'tag_items', add: ['old'], ...selection }, 'SELECTION_GREW');
	expect((await api.attempt({ kind: 'delete_items', ...selection })).userMessage).toContain(
		'from 1 item to 3 items'
	);

	await api.undo(merge);
	await api.operate({ kind: 'delete_items', ...selection });
	expect(await api.library()).toEqual({ i2: ['car'], i3: ['car', 'old'] });
});

test('the counts of a selection name its items that are gone', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['a'], i2: ['a'] });
	const item_ids = (await api.read('/api/items')).map(({ id }) => id.toUpperCase());
	await api.operate({ kind: 'delete_items', item_ids: [item_ids[0]] });
	const { data } = await api.post('/api/items/facets', { item_ids });
	expect(data).toMatchObject({ total: 1, missing_ids: [item_ids[0]] });
});
