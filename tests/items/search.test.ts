import { expect, test } from 'vitest';
import { searchWords } from '$lib/contract/item-filter';
import { excerpt, markMatches, matchesById } from '$lib/features/items/matches';
import { openConsole } from '../support/app';

async function talks() {
	const api = await openConsole();
	const titles = {
		'djangocon/both': 'Testing Django',
		'djangocon/id': 'Testing Flask',
		'pycon/title': 'Café\nwith GeoDJANGO',
		'pycon/neither': 'Keynote'
	};
	for (const [ref, title] of Object.entries(titles))
		await api.operate({ kind: 'save_item', ref, title });
	return api;
}

test('title finds every word in the title alone, and query in the ref too', async () => {
	const api = await talks();
	const refs = async (filter) => Object.keys(await api.library(filter)).sort();
	expect(await refs('title=django')).toEqual(['djangocon/both', 'pycon/title']);
	expect(await refs('title=jang+CAFE')).toEqual(['pycon/title']);
	expect(await refs('title=flask+django')).toEqual([]);
	expect(await refs('query=flask+django')).toEqual(['djangocon/id']);
	expect(await refs('title=django&query=pycon')).toEqual(['pycon/title']);
	expect(await refs('title=%25')).toEqual([]);
	expect(await refs('title=+')).toHaveLength(4);
});

test('title narrows a selection, its facets and an export', async () => {
	const api = await talks();
	const filter = { title: 'django', tag: [] };
	expect((await api.post('/api/items/facets', { filter })).data.total).toBe(2);
	await api.operate({ kind: 'tag_items', filter, add: ['django'], create_missing: true });
	expect(await api.library('tag=django')).toEqual(await api.library('title=django'));
	const exported = await (await api.fetch('/api/export?format=json&title=django')).json();
	expect(exported.map(({ ref }) => ref)).toEqual(['djangocon/both', 'pycon/title']);

	const mark = { title: ' \u0301' };
	expect(await api.preview({ kind: 'delete_items', filter: mark })).toMatchObject({
		items_changed: 0
	});
	const blank = { title: ' ', tag: [] };
	expect(await api.attempt({ kind: 'delete_items', filter: blank })).toMatchObject({
		errorCode: 'UNSAFE_FILTER'
	});
});

test.each([
	['Django and GeoDjango', 'DJANGO', '[Django] and Geo[Django]'],
	['Crème  brûlée', 'brulee creme', '[Crème]  [brûlée]'],
	['Cafe\u0301 İzmir', 'izm café', '[Cafe\u0301] [İzm]ir'],
	['ΟΔΟΣ 🐍 c++', 'οδος c++', '[ΟΔΟΣ] 🐍 [c++]'],
	['banana', 'ana ba', '[banana]'],
	['b a b', '"a b"', 'b [a b]'],
	['a b', 'ab', 'a b']
])('in “%s”, a search for “%s” marks “%s”', (title, search, marked) => {
	const stretches = markMatches(title, searchWords(search));
	expect(stretches.map(({ text, isMatch }) => (isMatch ? `[${text}]` : text)).join('')).toBe(
		marked
	);
});

test('a search for whole words marks only those', () => {
	const stretches = markMatches('Digital Git, GitHub, C++ and C', ['git', 'c'], 'whole');
	expect(stretches.map(({ text, isMatch }) => (isMatch ? `[${text}]` : text)).join('')).toBe(
		'Digital [Git], GitHub, C++ and [C]'
	);
});

test('an excerpt starts shortly before the first word that matches', () => {
	const filler = 'Digital things go on. '.repeat(300);
	expect(excerpt('One\n\ntwo', [], 'start')).toBe('One two');
	expect(excerpt(filler, ['git'], 'start')).toMatch(/^Digital.{193}…$/);
	const text = `${filler}See GitHub. ${filler}Use Gït.`;
	expect(excerpt(text, ['git'], 'start')).toMatch(/^…things go on. See GitHub/);
	expect(excerpt(text, ['git'], 'whole')).toBe('…things go on. Use Gït.');
	expect(excerpt(text, ['on. use git'], 'whole')).toBe('…on. Digital things go on. Use Gït.');
	expect(excerpt(text, ['digital', 'github'], 'start', 'Digital life')).toContain('See GitHub');
	expect(excerpt(`${'京'.repeat(500)}東京`, ['東京'], 'whole')).toBe(`…${'京'.repeat(8)}東京`);
	expect(excerpt(`a${'🙂'.repeat(200)}`, [], 'start')).toBe(`a${'🙂'.repeat(99)}…`);
});

test('an id is the reason for a match only when the title lacks a word', () => {
	const item = { title: 'Testing Flask', ref: 'djangocon/testing' };
	expect(matchesById(item, ['testing'])).toBe(false);
	expect(matchesById(item, ['testing', 'django'])).toBe(true);
});
