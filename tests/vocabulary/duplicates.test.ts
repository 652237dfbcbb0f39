import { expect, test } from 'vitest';
import { LIKELY_SCORE, SURE_SCORE } from '$lib/contract/duplicates';
import { compareNames } from '$lib/server/insight/duplicates/compare-names';
import { openConsole, openOwnConsole } from '../support/app';
import { visibleState } from '../support/invariants';

const compare = (...texts) => compareNames(texts.map((text, key) => ({ key, text })));
const pairsIn = async (api, filter = '') =>
	(await api.read(`/api/tags/duplicates?size=100&${filter}`)).map(({ tags }) =>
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
	['local area network', 'Local Area Network (LAN)', 'adds the name’s initials'],
	['api', 'apis', 'plural'],
	['postgres', 'postgresql', 'short for'],
	['erlang', 'erlang language', 'adds “language”']
])('%s and %s are proposed, with a reason in plain words', async (first, second, reason) => {
	expect(await compare(first, second)).toMatchObject([{ reason: expect.stringContaining(reason) }]);
});

test.each([
	['folder sync', 'folder synchronisation', '“sync” is short for'],
	['accented chars', 'accented characters', '“char” is short for'],
	['rapid prototyping', 'rapid proto', '“proto” is short for'],
	['csv2json', 'csv to json', 'digit is written'],
	['saml 2.0', 'saml2', 'digit is written'],
	['b2b', 'business to business', 'digits for letters'],
	['o11y', 'observability', 'digits for letters'],
	['two.js', 'twojs', 'spacing or punctuation'],
	['apache cassandra', 'cassandra', 'the maker'],
	['amazon sqs', 'aws sqs', 'maker’s name'],
	['SKU', 'SKUs', 'plural'],
	['rest api', 'rest apis', 'plural'],
	['metaclass', 'metaclasses', 'plural'],
	['fish n chips', 'fish and chips', 'punctuation'],
	['k8s', 'kubernetes', 'digits for letters'],
	['3d scanning', 'three-dimensional scanning', 'digit is written'],
	['bike share', 'bike sharing', 'forms'],
	['sitenav', 'site navigation', '“nav” is short for'],
	['hr policy', 'human resources policy', '“hr” stands for'],
	['tokenize', 'tokenisation', 'verb'],
	['mri safety', 'magnetic resonance imaging safety', '“mri” stands for']
])('%s and %s are likely duplicates', async (first, second, reason) => {
	const [pair] = await compare(first, second);
	expect(pair.reason).toContain(reason);
	expect(pair.score).toBeGreaterThanOrEqual(LIKELY_SCORE);
});

test.each([
	[['google maps', 'maps']],
	[['aws cli', 'cli', 'angular cli', 'vue cli']],
	[['oracle nosql', 'amazon nosql', 'nosql']],
	[['account', 'accounting']],
	[['graph theory', 'graphene theory']],
	[['dom', 'dom events', 'domain events']],
	[['hdf', 'hdfs']],
	[['treeview', 'treeviewer']],
	[['li batteries', 'lithium ion batteries']],
	[['mongo', 'mongoose']]
])('%j are at most possible duplicates', async (names) => {
	expect((await compare(...names)).filter(({ score }) => score >= LIKELY_SCORE)).toEqual([]);
});

test.each([
	[['c', 'c++', 'c#', 'f', 'f#']],
	[['1', '-1', '+1', 'a', 'a-', 'a+', 'c', 'c--', '20 degrees', '-20 degrees']],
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

test('a word that the vocabulary mostly leaves off adds nothing to a name', async () => {
	const dishes = 'pea bean leek corn fish crab beef duck miso tomato'
		.split(' ')
		.map((main) => `${main} soup`);
	const recipes = [...dishes, 'cake'].map((dish) => `${dish} recipe`);
	expect(await compare(...dishes, ...recipes, 'cake')).toMatchObject(
		Array(11).fill({ reason: 'One only adds “recipe”', score: 0.72 })
	);
	expect(await compare(...dishes.slice(0, 3), ...recipes, 'cake')).toEqual([]);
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

/** A library in which each name is on so many items of its own. */
async function consoleWith(counts) {
	const api = await openConsole();
	const names = Object.entries(counts).flatMap(([name, count]) => Array(count).fill(name));
	await api.seed(Object.fromEntries(names.map((name, n) => [`i${n}`, [name]])));
	return api;
}

test('tags that only occur together are not proposed', async () => {
	const api = await openConsole();
	await api.seed(Object.fromEntries([1, 2, 3, 4, 5].map((n) => [`i${n}`, ['belarus', 'minsk']])));
	expect(await pairsIn(api)).toEqual([]);
});

test('a misspelt name does not make the short form of the right one ambiguous', async () => {
	const api = await consoleWith({
		'machine learning': 3,
		'machine lerning': 1,
		ML: 1,
		kubernetes: 3,
		kuberentes: 1,
		k8s: 1
	});
	expect(await pairsIn(api)).toEqual(
		expect.arrayContaining(['machine learning ~ ML', 'kubernetes ~ k8s'])
	);
});

test('a real word is taken for a slip only in a phrase that is rare beside the other', async () => {
	const api = await consoleWith({ 'lightning talks': 19, 'lighting talks': 1, lighting: 1 });
	expect(await pairsIn(api)).toEqual([]);
	await api.save('one more', ['lightning talks']);
	expect(await pairsIn(api)).toEqual(['lightning talks ~ lighting talks']);
});

test.each([
	['lambda', 'aws lambda'],
	['osc', 'Open Source / Community']
])('%s and %s are likely only if their items have a tag in common', async (short, long) => {
	const api = await openConsole();
	await api.seed({ i1: [short, 'music', '$featured'], i2: [long, '$featured'] });
	const [pair] = await api.read('/api/tags/duplicates/groups');
	expect(pair.score).toBeLessThan(LIKELY_SCORE);
	expect(pair.reasons[0]).toContain('no tag in common');
	expect(Object.fromEntries(pair.tags.map(({ id, text }) => [text, pair.titles[id]]))).toEqual({
		[short]: 'i1',
		[long]: 'i2'
	});

	await api.save('i3', [long, 'music']);
	expect(await pairsIn(api, 'confidence=likely')).toHaveLength(1);
});

test('the better written name is kept, unless the other is used far more', async () => {
	const api = await consoleWith({
		descripters: 2,
		descriptors: 1,
		casestudy: 3,
		'Case Study': 1,
		onboarding: 2,
		'on-boarding': 1,
		'#python': 3,
		python: 1,
		tensorflow: 9,
		'tensor flow': 1
	});
	expect((await pairsIn(api)).sort()).toEqual([
		'Case Study ~ casestudy',
		'descriptors ~ descripters',
		'onboarding ~ on-boarding',
		'python ~ #python',
		'tensorflow ~ tensor flow'
	]);
});

test('a stray spelling is paired only with the usual one, and is not offered as a parent', async () => {
	const api = await consoleWith({ pycon: 4, 'pycon,': 1, 'pycon italia': 3, 'pycon japan': 1 });
	expect(await pairsIn(api)).toEqual(['pycon ~ pycon,', 'pycon ~ pycon japan']);
});

test('pairs can be narrowed by tag, text, score, confidence and reason', async () => {
	const api = await consoleWith({ café: 2, cafe: 1, robot: 2, robots: 1, curl: 6, 'curl.js': 1 });
	const [robots] = await api.ids(['robots']);
	expect(await pairsIn(api, `tag_id=${robots}`)).toEqual(['robot ~ robots']);
	expect(await pairsIn(api, 'tag_id=unknown')).toEqual([]);
	expect(await pairsIn(api, 'query=AFÉ')).toEqual(['café ~ cafe']);
	expect(await pairsIn(api, 'min_score=0.88')).toEqual(['café ~ cafe', 'robot ~ robots']);
	expect(await pairsIn(api, 'confidence=possible')).toEqual(['curl ~ curl.js']);
	expect(await pairsIn(api, 'difference=plural')).toEqual(['robot ~ robots']);
	expect(await pairsIn(api, 'difference=plural&query=cafe')).toEqual([]);
});

test('a narrower tag is named, not counted on the overview, and gone once it is a child', async () => {
	const api = await consoleWith({ aws: 1, 'aws lambda': 2 });
	const [{ tags, narrower_id }] = await api.read('/api/tags/duplicates/groups');
	const [parent, { id: tag_id, occ_lock, text }] = tags;
	expect([text, narrower_id]).toEqual(['aws lambda', tag_id]);
	expect(await api.read('/api/overview/duplicates')).toMatchObject({ open: 0 });

	const move = await api.operate({ kind: 'update_tag', tag_id, occ_lock, parent_id: parent.id });
	expect(await pairsIn(api)).toEqual([]);
	await api.undo(move);
	expect(await pairsIn(api)).toEqual(['aws ~ aws lambda']);
});

test('“not the same” is remembered, splits a group, and can be undone', async () => {
	const api = await openOwnConsole();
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
