import { expect, test } from 'vitest';
import { edit, implies, openLibrary, saveRule } from './support';

/** A library with this many items for each list of tags. */
function libraryOf(groups) {
	const items = groups.flatMap(([count, ...tags]) => Array(count).fill(['A title', ...tags]));
	return openLibrary(Object.fromEntries(items.entries()));
}

async function suggested(api) {
	const pairs = await api.read('/api/rules/implications');
	return pairs.map(
		({ tag, implied, with_both, with_tag }) =>
			`${tag.text} > ${implied.text}: ${with_both}/${with_tag}`
	);
}

const PANDAS = [
	[41, 'pandas', 'python'],
	[2, 'pandas'],
	[40, 'python'],
	[100, 'other']
];

test('only a well-supported pair with a broader, telling tag is suggested, strongest first', async () => {
	const groups = [
		[12, 'flask', 'python'],
		...PANDAS,
		[4, 'too few', 'python'],
		[20, 'too unsure', 'python'],
		[10, 'too unsure'],
		[20, 'twin', 'other twin'],
		[20, 'option', '$featured'],
		[30, '$featured'],
		[9, 'pandas', '$archived']
	];
	const api = await libraryOf(groups.map((group) => [...group, 'on everything']));
	expect(await suggested(api)).toEqual(['pandas > python: 41/43', 'flask > python: 12/12']);
	await api.retire(['flask']);
	await edit(api, '53', { add: ['python'] });
	expect(await suggested(api)).toEqual(['pandas > python: 42/43']);
});

test('a tag has one suggestion at a time, the narrowest, and those that would add a tag lead', async () => {
	const api = await libraryOf([
		[40, 'django', 'python', 'web'],
		[20, 'web'],
		[30, 'python'],
		[19, 'numpy', 'python'],
		[1, 'numpy'],
		[60, 'other']
	]);
	expect(await suggested(api)).toEqual(['numpy > python: 19/20', 'django > web: 40/40']);
	await implies(api, 'django', 'web');
	expect(await suggested(api)).toEqual(['numpy > python: 19/20', 'django > python: 40/40']);
});

test('one that rules make, even in two steps or while paused, is left out', async () => {
	const api = await libraryOf(PANDAS);
	await implies(api, 'pandas', 'data', { apply_now: false });
	expect(await suggested(api)).toHaveLength(1);
	const second = await implies(api, 'data', 'python', { apply_now: false });
	expect(await suggested(api)).toEqual([]);
	await api.undo(second);
	await implies(api, 'pandas', 'python', { paused: true });
	expect(await suggested(api)).toEqual([]);
});

test('one that would be refused for a clash is left out', async () => {
	const api = await libraryOf(PANDAS);
	await saveRule(api, { when: { title_words: 'snake' }, remove: ['python'] });
	await expect(implies(api, 'pandas', 'python')).rejects.toThrow();
	expect(await suggested(api)).toEqual([]);
});

test('a dismissed pair stays away, through a merge too, until that is undone', async () => {
	const api = await libraryOf([...PANDAS, [1, 'py']]);
	const [tag_id, implied_id] = await api.ids(['pandas', 'python']);
	const dismissal = await api.operate({ kind: 'dismiss_implication', tag_id, implied_id });
	expect(await suggested(api)).toEqual([]);
	await api.merge(['python'], 'py');
	expect(await suggested(api)).toEqual([]);
	const undo = await api.undo(dismissal);
	expect(await suggested(api)).toEqual(['pandas > py: 41/43']);
	await api.undo(undo);
	expect(await suggested(api)).toEqual([]);
});
