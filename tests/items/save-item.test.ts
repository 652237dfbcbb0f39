import { expect, test } from 'vitest';
import { openConsole } from '../support/app';

test('saving the same type and ref again updates the item, and keeps what is left out', async () => {
	const api = await openConsole();
	const item = { kind: 'save_item', ref: '007', title: 'First' };
	const first = await api.operate({
		...item,
		url: 'https://example.org',
		tags: ['a'],
		create_missing: true
	});
	const second = await api.operate({ ...item, title: 'Second' });
	await api.operate({ ...item, type: 'film' });

	expect(second.result.item_id).toBe(first.result.item_id);
	const saved = { ref: '007', title: 'Second', url: 'https://example.org', tags: [{ text: 'a' }] };
	expect(await api.read('/api/items?type=item&ref=007')).toMatchObject([saved]);
	await api.undo(second);
	expect(await api.read(`/api/items/${first.result.item_id}`)).toMatchObject({ title: 'First' });
});

test('unknown names are refused and listed unless they may be created', async () => {
	const api = await openConsole();
	await api.save('i1', ['known']);
	expect(
		await api.attempt({ kind: 'save_item', ref: 'i2', title: '', tags: ['known', 'x', 'y'] })
	).toMatchObject({
		status: 400,
		userMessage: 'No tag is named “x” and “y”.',
		details: [{ name: 'x' }, { name: 'y' }]
	});
	expect(await api.library()).toEqual({ i1: ['known'] });
});

test('200 new tags are one operation with one undo, and 1,001 are too many', async () => {
	const api = await openConsole();
	const words = (length) => Array.from({ length }, (_, n) => `word ${n}`);
	const save = await api.save('i1', words(200));
	expect(save.result.tags_created).toBe(200);
	await api.undo(save);
	expect(await api.counts()).toEqual({});

	const refusal = await api.attempt({ kind: 'save_item', ref: 'i1', title: '', tags: words(1001) });
	expect(refusal).toMatchObject({ status: 400, userMessage: expect.stringContaining('1,000') });
});

test('repeated tag filters must all match, and a search ignores case, accents and word order', async () => {
	const api = await openConsole();
	await api.seed({ 'Crème brûlée': ['sweet', 'french'], 'Onion soup': ['french'], '50%': [] });
	const refs = async (filter) => Object.keys(await api.library(filter));
	expect(await refs('tag=french&tag=sweet')).toEqual(['Crème brûlée']);
	expect(await refs('tag=unknown')).toEqual([]);
	expect(await refs('query=BRULEE+creme')).toEqual(['Crème brûlée']);
	expect(await refs('query=%25')).toEqual(['50%']);
});
