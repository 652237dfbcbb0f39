import { expect, test } from 'vitest';
import { SURE_SCORE } from '$lib/contract/duplicates';
import { compareNames } from '$lib/server/insight/duplicates/compare-names';
import { openConsole } from '../support/app';
import { visibleState } from '../support/invariants';

const compare = (...texts) => compareNames(texts.map((text, key) => ({ key, text })));
const pairsIn = async (api) =>
	(await api.read('/api/tags/duplicates?size=100')).map(({ tags }) =>
		tags.map(({ text }) => text).join(' ~ ')
	);

test.each([
	['bird watching', 'Bird-Watching', 'spacing or punctuation'],
	['#BirdWatching', 'bird watching', 'spacing or punctuation'],
	['Tokio', 'Tokioo', 'misspelling'],
	['R&D', 'r and d', 'spacing or punctuation'],
	['c#', 'csharp', 'spacing or punctuation'],
	['crème brûlée', 'creme brulee', 'accents'],
	['case study', 'case studies', 'plural'],
	['colour theory', 'color theory', 'spellings'],
	['3rd party', 'third party', 'spellings'],
	['risk management', 'management of risk', 'order'],
	['image segmentation', 'image segmenting', 'forms'],
	['infrastructure', 'infrastrcuture', 'misspelling'],
	['magnetic resonance imaging', 'MRI', 'initials'],
	['local area network', 'Local Area Network (LAN)', 'its own initials'],
	['erlang', 'erlang language', 'adds “language”']
])('%s and %s are proposed, with a reason in plain words', async (first, second, reason) => {
	expect(await compare(first, second)).toMatchObject([{ reason: expect.stringContaining(reason) }]);
});

test.each([
	[['c', 'c++', 'c#', 'f', 'f#']],
	[['python', 'python-2', 'python-3', 'python-3.1', 'python-31']],
	[['pdf to word', 'word to pdf']],
	[['string', 'spring', 'strong']],
	[['http', 'https']],
	[['.net', 'net']],
	[['generic art', 'generative art']],
	[['🇯🇵', '🇧🇷', '🍎', '🍐', '!', '?']]
])('%j are never paired', async (names) => {
	expect(await compare(...names)).toEqual([]);
});

test('a dotted name and its run-together twin are proposed, but not as sure', async () => {
	const isSure = async (...names) => (await compare(...names))[0].score >= SURE_SCORE;
	expect([
		await isSure('card.io', 'cardio'),
		await isSure('card.io', 'card-io'),
		await isSure('vue.js', 'vuejs')
	]).toEqual([false, true, true]);
});

test('pairs come best first with the survivor leading, and follow every operation', async () => {
	const api = await openConsole();
	await api.seed({
		i1: ['data-science', 'tutorials'],
		i2: ['data science', 'tutorial'],
		i3: ['data science', 'tutorial']
	});
	expect(await pairsIn(api)).toEqual(['data science ~ data-science', 'tutorial ~ tutorials']);
	const merge = await api.merge(['data-science'], 'data science');
	expect(await pairsIn(api)).toEqual(['tutorial ~ tutorials']);
	await api.undo(merge);
	await api.rename('tutorials', 'guides');
	expect(await pairsIn(api)).toEqual(['data science ~ data-science']);
});

test('shared items reveal tags with unlike names', async () => {
	const api = await openConsole();
	await api.seed(
		Object.fromEntries(
			[1, 2, 3, 4, 5].map((n) => [`i${n}`, ['aubergine', 'eggplant', n < 3 ? 'soup' : 'salad']])
		)
	);
	expect(await api.read('/api/tags/duplicates')).toMatchObject([
		{ reason: expect.stringContaining('5 items have both') }
	]);
});

test('“not the same” is remembered, splits a group, and can be undone', async () => {
	const api = await openConsole();
	await api.save('i1', ['web app', 'web-app', 'webapps']);
	const sizes = async () =>
		(await api.read('/api/tags/duplicates/groups')).map(({ tags }) => tags.length);
	expect(await sizes()).toEqual([3]);
	const decision = await api.operate({
		kind: 'mark_distinct',
		tag_ids: await api.ids(['web app', 'webapps'])
	});
	expect(await pairsIn(await api.openAgain())).toHaveLength(2);
	expect(await sizes()).toEqual([2]);
	await api.undo(decision);
	expect(await sizes()).toEqual([3]);
});

test('many groups merge as one operation, whose undo treats each on its own', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['a1', 'b1'], i2: ['a', 'b'] });
	const [a, a1, b, b1] = await api.ids(['a', 'a1', 'b', 'b1']);
	const groups = [
		{ source_ids: [a1], target_id: a },
		{ source_ids: [b1], target_id: b }
	];
	expect(
		await api.attempt({
			kind: 'merge_groups',
			groups: [...groups, { source_ids: [a], target_id: b }]
		})
	).toMatchObject({ status: 400 });

	const before = await visibleState(api);
	await api.undo(await api.operate({ kind: 'merge_groups', groups }));
	expect(await visibleState(api)).toEqual(before);

	const merge = await api.operate({ kind: 'merge_groups', groups });
	await api.save('i1', ['b']);
	await api.undo(merge);
	expect((await api.library()).i1).toEqual(['b1']);
});
