import { expect, test } from 'vitest';
import { EDITOR, openConsole } from '../support/app';

const names = (tags) => tags.map(({ text }) => text);

async function openLibrary() {
	const api = await openConsole();
	await api.seed({
		i1: ['python', 'django', 'web', '$featured'],
		i2: ['python', 'django', 'web', 'old'],
		i3: ['python', 'django'],
		i4: ['python', 'numpy'],
		i5: ['css', '$featured']
	});
	await api.retire(['old']);
	return api;
}

test('related tags rank by overlap, and suggestions by how often they go with the given tags', async () => {
	const api = await openLibrary();
	const related = await api.read(`/api/tags/${(await api.tag('web')).id}/related`);
	expect(related).toMatchObject([
		{ text: 'django', count: 2 },
		{ text: 'python', count: 2 }
	]);

	const suggested = async (query) => names(await api.read(`/api/tags/companions?${query}`));
	expect(await suggested('tag=Python')).toEqual(['django', 'web']);
	expect(await suggested('tag=python&tag=django&tag=unknown')).toEqual(['web']);
	expect(await suggested('tag=$featured')).toEqual([]);
});

test('similar items rank by Jaccard over ordinary tags, without archived ones', async () => {
	const api = await openLibrary();
	await api.save('i6', ['python', 'django', 'web', '$archived']);
	const [{ id }] = await api.read('/api/items?ref=i1');
	expect(await api.read(`/api/items/${id}/similar`)).toMatchObject([
		{ ref: 'i2', similarity: 1, shared_tags: ['django', 'python', 'web'] },
		{ ref: 'i3', similarity: 2 / 3 },
		{ ref: 'i4', similarity: 1 / 4, shared_tags: ['python'] }
	]);

	const stranger = api.as({ tenantId: 'other' });
	const tag = `/api/tags/${(await api.tag('web')).id}`;
	for (const path of [`/api/items/${id}/similar`, `${tag}/related`, `${tag}/usage`, `${tag}/marks`])
		expect(await stranger.send(path), path).toMatchObject({ status: 404 });
	expect(await stranger.read('/api/tags/companions?tag=python')).toEqual([]);
});

test('a tag’s usage runs from nothing to today’s count', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['car'], i2: ['car'], i3: ['car'] });
	await api.save('i1', []);
	const path = `/api/tags/${(await api.tag('car')).id}/usage`;
	for (const query of ['', '?days=7']) {
		const points = await api.read(path + query);
		expect([points[0].count, points.at(-1).count]).toEqual([0, 2]);
	}
	expect(await api.send(`${path}?days=0`)).toMatchObject({ status: 400 });
});

test('favourites are personal, come first in an empty entry, and pass through a merge and its undo', async () => {
	const api = await openLibrary();
	const [numpy, css] = await api.ids(['numpy', 'css']);
	const mark = (id, method) => api.send(`/api/tags/${id}/marks/favourite`, { method });
	const first = async (client, query = '') =>
		names(await client.read(`/api/tags/suggest?size=2&query=${query}`));

	await mark(numpy, 'PUT');
	expect((await mark(numpy, 'PUT')).data).toEqual({ favourite: true, follow: false });
	expect(await first(api)).toEqual(['numpy', 'python']);
	expect(await first(api, 'py')).toEqual(['python', 'numpy']);
	expect(await first(api.as(EDITOR))).toEqual(['python', 'django']);

	const merge = await api.merge(['numpy'], 'css');
	expect(names(await api.read('/api/tags?only=favourite'))).toEqual(['css']);
	await api.undo(merge);
	expect(await first(api)).toEqual(['numpy', 'python']);

	await api.merge(['numpy'], 'css');
	expect((await mark(css, 'DELETE')).data.favourite).toBe(false);
	expect(await first(api)).toEqual(['python', 'django']);
});
