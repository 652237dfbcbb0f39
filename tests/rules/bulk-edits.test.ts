import { expect, test } from 'vitest';
import { ruleOfBulkEdit } from '$lib/features/items/bulk-rule';
import { openLibrary } from './support';

const NO_EDIT = { add: [], remove: [], from: [], to: [] };
const LIBRARY = {
	1: ['Git basics', 'a', 'b'],
	2: ['Git hooks', 'b'],
	3: ['Digital art', 'a'],
	4: ['Git flow', 'c'],
	5: ['Git locked', 'a', '$locked'],
	6: ['Git archived', 'a', '$archived']
};

test('a bulk edit and the rule that is made of it leave the same library', async () => {
	const api = await openLibrary(LIBRARY);
	for (const [filter, choices] of [
		[
			{ title_words: 'git', tag: [] },
			{ add: ['x'], remove: ['b'] }
		],
		[{}, { from: ['a'], to: ['x'] }],
		[{ title: 'git' }, { from: ['a', 'c'], to: ['x', 'b'] }],
		[{ tag: ['a'] }, { add: ['y'], from: ['a'], to: ['x'] }]
	]) {
		const edit = { ...NO_EDIT, ...choices };
		const replace = edit.from.flatMap((from) => edit.to.map((to) => ({ from, to })));
		const results = [];
		for (const request of [
			{ kind: 'tag_items', filter, add: edit.add, remove: edit.remove, replace },
			{ kind: 'save_rule', ...ruleOfBulkEdit(filter, edit).rule }
		]) {
			const done = await api.operate({ ...request, create_missing: true });
			results.push(await api.library('include_archived=true'));
			await api.undo(done);
		}
		expect(results[1]).toEqual(results[0]);
	}
});

test.each([
	['hand-picked items', undefined, { add: ['x'] }],
	['no filter', { include_archived: true, tag: [] }, { add: ['x'] }],
	['another rule’s items', { rule_id: 'id' }, { add: ['x'] }],
	['a replacement beside an addition', { title: 'git' }, { add: ['y'], from: ['a'], to: ['x'] }],
	['two lists of choices', { any_tag: ['b', 'c'] }, { from: ['a', 'c'], to: ['x'] }],
	[
		'a replacement among children',
		{ tag: ['a'], include_children: true },
		{ from: ['a'], to: ['x'] }
	],
	['replacing an option', { title: 'git' }, { from: ['$archived'], to: ['$locked'] }]
])('no rule is made of %s', (_, filter, choices) => {
	expect(ruleOfBulkEdit(filter, { ...NO_EDIT, ...choices })).toEqual({
		obstacle: expect.any(String)
	});
});

test('a preview names items that will change, and history does not keep them', async () => {
	const api = await openLibrary(LIBRARY);
	const filter = { title_words: 'git' };
	for (const request of [
		{ kind: 'tag_items', filter, add: ['c'] },
		{ kind: 'save_rule', when: filter, add: ['c'] }
	]) {
		const { sample_items } = await api.preview(request);
		expect(sample_items.map(({ title }) => title)).toEqual(['Git hooks', 'Git basics']);
		const done = await api.operate(request);
		expect(done.result).not.toHaveProperty('sample_items');
		await api.undo(done);
	}
});

test('a bulk edit can be of the items that a rule changed', async () => {
	const api = await openLibrary(LIBRARY);
	await api.operate({ kind: 'save_rule', when: { title_words: 'git' }, add: ['c'] });
	const [{ id: rule_id }] = await api.read('/api/rules');
	await api.operate({ kind: 'tag_items', filter: { rule_id }, add: ['x'], create_missing: true });
	const tagged = await api.read('/api/items?tag=x');
	expect(tagged.map(({ title }) => title)).toEqual(['Git hooks', 'Git basics']);
});
