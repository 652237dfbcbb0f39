import { expect, test } from 'vitest';
import { previewFile } from '../import/support';
import { EDITOR } from '../support/app';
import { COLUMNS, edit, fileOf, implies, importItems, openLibrary, saveRule } from './support';

const steps = [{ strip_start: '#' }, { strip_end: ',' }, { case: 'lower' }];

test('saving one tidies today’s names, and one undo takes back both', async () => {
	const api = await openLibrary({
		1: ['One', '#Django'],
		2: ['Two', 'django', 'Flask'],
		3: ['Three', 'x']
	});
	const saved = await saveRule(api, { steps });
	expect(await api.counts()).toEqual({ django: 2, flask: 1, x: 1 });
	expect(await api.read('/api/rules')).toMatchObject([{ steps, items_changed: 2 }]);
	const undo = await api.undo(saved);
	expect(await api.read('/api/rules')).toEqual([]);
	expect(await api.counts()).toEqual({ '#Django': 1, django: 1, Flask: 1, x: 1 });
	await api.undo(undo);
	expect(await api.read('/api/rules')).toMatchObject([{ steps, items_changed: 2 }]);
});

test('a tidy can keep its steps, once, and leaves the tags that were left out', async () => {
	const api = await openLibrary({ 1: ['One', '#a', '#b'] });
	const tidy = { kind: 'tidy_tags', tag_ids: await api.ids(['#a']), steps, as_rule: true };
	const first = await api.operate(tidy);
	await api.operate(tidy);
	await importItems(api, { 2: ['Two', '#b', '#c'] });
	expect(await api.library()).toEqual({ 1: ['#b', 'a'], 2: ['#b', 'c'] });
	expect(await api.read('/api/rules')).toHaveLength(1);
	await api.undo(first);
	expect(await api.read('/api/rules')).toEqual([]);
});

test('an import’s new names arrive tidy, and item rules see them so', async () => {
	const api = await openLibrary({ 1: ['One', 'django', 'misc'] });
	await api.retire(['misc']);
	const { rule_id } = (await saveRule(api, { steps })).result;
	await implies(api, 'django', 'python');
	const more = {
		2: ['Two', '#Django', 'Flask,'],
		3: ['Three', 'django', '#flask', '#misc', '#', '#$archived'],
		4: ['Four', 'django']
	};
	const preview = await previewFile(api, fileOf(more), COLUMNS);
	const file = await importItems(api, more);
	expect(file.result.tidied_names).toEqual(preview.tidied_names);
	expect(preview.tidied_names).toContainEqual({ from: 'Flask,', to: 'flask' });
	expect(file.result.report.skipped_tags).toEqual([{ name: 'misc', reason: 'retired' }]);
	expect(await api.library(`rule_id=${rule_id}`)).toEqual({
		2: ['django', 'flask', 'python'],
		3: ['#', '#$archived', 'django', 'flask', 'python']
	});
	const undo = await api.undo(file);
	expect(await api.counts()).toEqual({ django: 1, python: 1 });
	await api.undo(undo);
	expect(await api.read('/api/rules')).toMatchObject([{ items_changed: 2 }, { items_changed: 4 }]);
});

test('the steps of a path are tidied too', async () => {
	const api = await openLibrary({ 1: ['One', 'django'] });
	await saveRule(api, { steps });
	await importItems(api, { 2: ['Two', 'Web > #Django'] }, 'paths=>');
	expect(await api.counts()).toEqual({ django: 2, web: 0 });
});

test('they run once each, oldest first, on what an editor types, and not on a tag that is named on purpose', async () => {
	const api = await openLibrary({ 1: ['One', 'c'] });
	await saveRule(api, { steps: [{ find: 'a', replace: 'b' }] });
	await saveRule(api, { steps: [{ find: 'b', replace: 'c' }] });
	await saveRule(api, { steps: [{ find: 'c', replace: 'a' }], paused: true });
	await api.operate({ kind: 'set_policy', creation: 'administrators' });
	await api.as(EDITOR).save('2', ['a']);
	await edit(api, '1', { add: ['ab'] });
	await api.operate({ kind: 'create_tag', text: 'aa' });
	expect(await api.counts()).toEqual({ aa: 0, c: 2, cc: 1 });
});

test('a tidy that is kept as a rule counts as its first use, and a redo brings back the same rule', async () => {
	const api = await openLibrary({ 1: ['One', '#a'], 2: ['Two', 'b'] });
	const tidy = await api.operate({ kind: 'tidy_tags', tag_filter: {}, steps, as_rule: true });
	await importItems(api, { 3: ['Three', '#c'] });
	const [{ id, items_changed }] = await api.read('/api/rules');
	expect(items_changed).toBe(2);
	await api.undo(await api.undo(tidy));
	expect(await api.read('/api/rules')).toMatchObject([{ id, items_changed }]);
});
