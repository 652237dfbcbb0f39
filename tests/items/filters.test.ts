import { expect, test } from 'vitest';
import { openConsole } from '../support/app';

async function library() {
	const api = await openConsole();
	await api.seed({
		i1: ['a', 'b'],
		i2: ['a', '$featured'],
		i3: ['c'],
		i4: ['$featured'],
		i5: ['a', '$archived'],
		i6: ['old']
	});
	await api.operate({ kind: 'save_item', type: 'film', ref: 'i7', title: '', tags: ['a', 'c'] });
	await api.retire(['old']);
	return api;
}

test('items are filtered by all, any and none of some tags, and by having none', async () => {
	const api = await library();
	const refs = async (filter) =>
		Object.keys(await api.library(filter))
			.sort()
			.join(' ');
	expect(await refs('any_tag=b&any_tag=c')).toBe('i1 i3 i7');
	expect(await refs('tag=a&not_tag=b&not_tag=unknown')).toBe('i2 i7');
	expect(await refs('untagged=true')).toBe('i4 i6');
	expect(await refs('tag=$archived')).toBe('i5');
	expect(await refs('tag=a&include_archived=true&type=item')).toBe('i1 i2 i5');
});

test.each([
	'',
	'tag=a',
	'tag=c',
	'not_tag=b',
	'include_archived=true',
	'query=nothing',
	'title=i1',
	'untagged=true'
])('the facets of “%s” count exactly the items that are listed', async (filter) => {
	const api = await library();
	const items = await api.read(`/api/items?size=100&${filter}`);
	const tally = {};
	for (const { text } of items.flatMap(({ tags }) => tags)) tally[text] = (tally[text] ?? 0) + 1;

	const facets = await api.read(`/api/items/facets?${filter}`);
	const counted = [...facets.tags, ...facets.system_tags.filter(({ count }) => count > 0)];
	expect(Object.fromEntries(counted.map(({ text, count }) => [text, count]))).toEqual(tally);
	expect(facets.types.reduce((sum, { count }) => sum + count, 0)).toBe(items.length);
	expect(facets.total).toBe(items.length);
	expect(
		(await api.post('/api/items/facets', { item_ids: items.map(({ id }) => id) })).data
	).toEqual(facets);
});

test('the total is the same on a full page, on the last, and past the end', async () => {
	const api = await openConsole();
	await api.seed({ i1: [], i2: ['$featured'], i3: [], tagged: ['a'] });
	for (const filter of ['untagged=true', 'not_tag=a']) {
		for (const page of [1, 2, 3]) {
			const reply = await api.send(`/api/items?${filter}&size=2&page=${page}`);
			expect([reply.data.length, reply.page.total_records]).toEqual([3 - page, 3]);
		}
	}
});
