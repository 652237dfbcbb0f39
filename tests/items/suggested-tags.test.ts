import { expect, test } from 'vitest';
import { Examples } from '$lib/server/insight/tagger/examples';
import { importFile } from '../import/support';
import { openConsole } from '../support/app';
import { migratedStore } from '../support/store';

const TALKS = {
	'Django ORM tricks': ['django', 'databases'],
	'Faster queries with the ORM': ['django', 'databases'],
	'The ORM in depth': ['django', '$featured'],
	'Plotting maps': ['charts', 'geography'],
	'Neural networks': ['machine-learning'],
	'Templates in C++': ['c++'],
	Pointers: ['c']
};

const save = (api, title, tags, ref = title) =>
	api.operate({ kind: 'save_item', ref, title, tags, create_missing: true });

async function openLibrary(talks = TALKS, environment) {
	const api = await openConsole(environment);
	for (const [title, tags] of Object.entries(talks)) await save(api, title, tags);
	return api;
}

async function suggest(api, title, more) {
	const { status, data } = await api.post('/api/items/suggest-tags', { title, ...more });
	expect(status).toBe(200);
	return data;
}

const offered = async (...asked) => (await suggest(...asked)).map(({ text }) => text);
const idOf = async (api, ref) =>
	(await api.read(`/api/items?ref=${encodeURIComponent(ref)}`))[0].id;

test('tags come from names in the title, its words, similar titles and the item’s tags, each with its reason', async () => {
	const api = await openLibrary();
	await api.operate({ kind: 'add_alias', tag_id: (await api.tag('geography')).id, text: 'GIS' });
	const best = async (...asked) => (await suggest(api, ...asked))[0];
	expect(await best('Machine Learning today')).toMatchObject({
		text: 'machine-learning',
		reason: 'The title has “Machine Learning”'
	});
	expect(await best('Open gis')).toMatchObject({
		text: 'geography',
		reason: 'The title has its alias “gis”'
	});
	expect(await best('Why ORMs?')).toMatchObject({
		text: 'django',
		reason: 'On 3 of 3 other tagged items with “ORMs” in the title'
	});
	expect(await best('Neural nets')).toMatchObject({
		text: 'machine-learning',
		reason: 'On a similar item: “Neural networks”'
	});
	expect(await best('', { tags: ['Databases'] })).toMatchObject({
		text: 'django',
		reason: 'On 2 of 2 other items tagged “databases”'
	});
	expect(await offered(api, 'Modern C++')).toEqual(['c++']);
	expect(await offered(api, 'Gardening')).toEqual([]);
	expect(await offered(api, 'ORM', { size: 1 })).toEqual(['django']);
	expect(await offered(api, 'ORM', { min_score: 1 })).toEqual([]);
	expect(await offered(api, 'Pointers', { item_id: await idOf(api, 'Pointers') })).toEqual([]);
	expect(await offered(api.as({ tenantId: 'other' }), 'Django ORM')).toEqual([]);
});

test('descriptions are learned from and read, with reasons that can be counted', async () => {
	const api = await openLibrary();
	const describe = (ref, description, tags, more) =>
		api.operate({
			kind: 'save_item',
			ref,
			title: ref,
			description,
			tags,
			create_missing: true,
			...more
		});
	for (const place of ['Oslo', 'Rome', 'Lima', 'Pune', 'Kobe'])
		await describe(place, `A sourdough from ${place}.`, ['baking']);
	const best = async (more) => (await suggest(api, 'IMG_2041', more))[0];
	expect(await best()).toBeUndefined();
	expect(await best({ description: 'My first sourdoughs' })).toMatchObject({
		text: 'baking',
		reason: 'On 5 of 5 other tagged items with “sourdoughs” in the title or description'
	});
	expect(await best({ description: 'All about machine\nlearning' })).toMatchObject({
		text: 'machine-learning',
		reason: 'The description has “machine learning”'
	});

	const content = { description: 'Sourdough', image_url: 'https://example.com/a.jpg' };
	await describe('photo', undefined, [], content);
	const item_id = await idOf(api, 'photo');
	expect(await best({ item_id })).toMatchObject({ text: 'baking' });
	expect(await best({ item_id, description: null })).toBeUndefined();
	expect((await api.post('/api/items/suggestions', { item_ids: [item_id] })).data).toMatchObject({
		items: [{ ...content, suggestions: [{ text: 'baking' }] }]
	});

	const rewritten = await describe('photo', 'Heron', ['birds']);
	expect(await best({ description: 'Herons' })).toMatchObject({ text: 'birds' });
	expect(await offered(api, '', { item_id })).toEqual([]);
	await api.undo(rewritten);
	expect(await best({ description: 'Herons' })).toBeUndefined();
});

const importItems = (api, items) =>
	importFile(
		api,
		JSON.stringify(items.map((item, n) => ({ id: `n${n}`, ...item }))),
		'filename=items.json'
	);

test.each([5, 12, 200])(
	'a tag that is on all four titles with a word, and on no other of %i, is likely but not sure',
	async (size) => {
		const api = await openConsole();
		await importItems(
			api,
			Array.from({ length: size }, (_, n) =>
				n < 4
					? { title: `Django part${n}`, tags: ['web'] }
					: { title: `Other${n} part${n}`, tags: [`t${n}`] }
			)
		);
		const [best] = await suggest(api, 'Django forms');
		expect(best.text).toBe('web');
		expect(best.score).toBeGreaterThan(0.4);
		expect(best.score).toBeLessThan(5 / 6);
	}
);

test.each([20, 400])(
	'a tag that the words say nothing about scores its rate among %i items',
	async (size) => {
		const api = await openConsole();
		await importItems(
			api,
			Array.from({ length: size }, (_, n) => ({
				title: `Film number${n}`,
				tags: ['film', ...(n % 5 < 3 ? ['drama'] : [])]
			}))
		);
		const [film, drama] = await suggest(api, 'Another film');
		expect(film.score).toBeGreaterThan(0.9);
		expect(drama.text).toBe('drama');
		expect(Math.abs(drama.score - 0.6)).toBeLessThan(0.1);
	}
);

test('the numbers in a reason are true counts, and it says when they are of the newest items', async () => {
	const api = await openConsole();
	const items = Array.from({ length: 3500 }, (_, n) => {
		const [isCommon, isRare] = [n % 3 === 1, n % 50 === 0];
		const tags = [
			isCommon && 'shelf',
			isCommon && n % 7 > 0 && 'aa',
			isRare && 'box',
			isRare && n % 7 > 0 && 'bb'
		].filter(Boolean);
		return {
			title: [isCommon && 'Heron', isRare && 'Otter', `number${n}`].filter(Boolean).join(' '),
			tags: n % 11 === 1 ? [] : [...tags, `own${n % 97}`]
		};
	});
	await importItems(api, items);
	const count = (tag, has) => {
		const all = items.filter((item) => item.tags.length > 0 && has(item));
		const newest = all.slice(-1000);
		const having = newest.filter(({ tags }) => tags.includes(tag)).length;
		return `On ${having} of ${all.length > 1000 ? 'the newest 1,000' : all.length} other`;
	};
	const reason = async (tag, ...asked) =>
		(await suggest(api, ...asked)).find(({ text }) => text === tag).reason;
	for (const [tag, word, held] of [
		['aa', 'Heron', 'shelf'],
		['bb', 'Otter', 'box']
	]) {
		expect(await reason(tag, '', { tags: [held] })).toBe(
			`${count(tag, ({ tags }) => tags.includes(held))} items tagged “${held}”`
		);
		expect(await reason(tag, word)).toBe(
			`${count(tag, ({ title }) => title.includes(word))} tagged items with “${word}” in the title`
		);
	}
	const itself = { item_id: await idOf(api, 'n50') };
	expect(await reason('bb', 'Otter', itself)).toContain(
		count('bb', (item) => item !== items[50] && item.title.includes('Otter'))
	);
});

test('a replica that followed the edits answers as one that starts after them', async () => {
	const api = await openConsole(await migratedStore());
	const rows = Array.from({ length: 1300 }, (_, n) => ({
		id: `n${n}`,
		title: `Talk on topic${n % 7} and theme${n % 31}`,
		tags: [`a${n % 7}`, `b${n % 11}`]
	}));
	await importFile(api, JSON.stringify(rows), 'filename=items.json');
	const ask = (api) => suggest(api, 'Talk on topic3', { description: 'theme5', tags: ['b1'] });
	const before = await ask(api);
	expect(before[0]).toMatchObject({ text: 'a3' });
	await api.merge(['b2'], 'b1');
	await api.operate({ kind: 'delete_items', filter: { tag: ['b3'] } });
	const after = await ask(api);
	expect(after).not.toEqual(before);
	expect(await ask(await api.openAgain())).toEqual(after);
});

test('the newest examples are kept that fit, and room that is freed can be filled again', () => {
	const examples = new Examples(10);
	const put = (sizes) =>
		examples.replace(
			Object.keys(sizes).map(Number),
			Object.entries(sizes).map(([key, size]) => ({
				key: +key,
				words: Array(size).fill(0),
				pairs: [],
				tags: []
			}))
		);
	const held = () => ({
		isFull: examples.isFull,
		floor: examples.floor,
		keys: [...examples.keys.values]
	});
	put({ 1: 4, 2: 4, 3: 4, 4: 4 });
	expect(held()).toEqual({ isFull: true, floor: 2, keys: [4, 3, 2] });
	put({ 5: 7 });
	expect(held()).toEqual({ isFull: true, floor: 4, keys: [5, 4] });
	examples.replace([5], []);
	expect(held()).toEqual({ isFull: false, floor: 4, keys: [4] });
});

test('examples that are mended in place equal those that are laid out afresh', () => {
	let state = 1;
	const below = (limit) => (state = (state * 48_271) % 0x7fffffff) % limit;
	const numbers = (most) => Array.from({ length: below(most) }, () => below(1000));
	const flat = (examples) => ({
		drawn: examples.draw(3),
		rows: ['keys', 'words', 'pairs', 'tags'].map((name) => [
			[...examples[name].values],
			[...examples[name].starts]
		])
	});
	const [mended, held] = [new Examples(), new Map()];
	for (let edit = 0; edit < 200; edit++) {
		const keys = [...new Set(numbers(8).map((number) => number % 30))];
		const found = keys
			.filter(() => below(4) > 0)
			.map((key) => ({ key, words: numbers(6), pairs: numbers(6), tags: numbers(5) }));
		for (const key of keys) held.delete(key);
		for (const example of found) held.set(example.key, example);
		mended.replace(keys, found);
		const fresh = new Examples();
		fresh.replace([...held.keys()], [...held.values()]);
		expect(flat(mended)).toEqual(flat(fresh));
	}
});

test('a name counts for less where the library shows that it is not meant as the tag', async () => {
	const api = await openLibrary({
		Channels: ['go'],
		Lifetimes: ['rust'],
		'Go home': ['life'],
		'Let it go': ['music'],
		'Ready to go': ['travel']
	});
	expect((await offered(api, 'Go for Rust'))[0]).toBe('rust');
});

test('titles in any script are understood', async () => {
	const cases = [
		['東京の天気予報', '気象', '明日の天気'],
		['การเขียนโปรแกรมเบื้องต้น', 'คอมพิวเตอร์', 'โปรแกรมใหม่'],
		['Основы программирования', 'код', 'Программирование игр'],
		['서울에서 살기', '도시', '서울의 밤'],
		['हिन्दी व्याकरण', 'भाषा', 'सरल व्याकरण'],
		['تاريخ الأندلس', 'إسبانيا', 'مدن الأندلس'],
		['一', '机器学习', '用Python做机器学习入门'],
		['Deux', 'café', 'ＣＡＦＥ noir']
	];
	const api = await openLibrary(Object.fromEntries(cases.map(([title, tag]) => [title, [tag]])));
	for (const [, tag, title] of cases) expect(await offered(api, title), title).toEqual([tag]);
});

test('suggestions follow every change and its undo, made on another replica', async () => {
	const api = await openLibrary(TALKS, await migratedStore());
	const replica = await api.openAgain();
	const title = 'Plotting';
	const item_ids = [await idOf(api, 'Plotting maps')];
	const changes = [
		[() => api.rename('charts', 'graphs'), ['geography', 'graphs']],
		[() => api.merge(['charts'], 'c'), ['c', 'geography']],
		[() => api.retire(['charts']), ['geography']],
		[() => api.operate({ kind: 'delete_items', item_ids }), []],
		[() => api.operate({ kind: 'tag_items', item_ids, remove: ['charts'] }), ['geography']],
		[() => save(api, 'Drawing maps', undefined, 'Plotting maps'), []],
		[() => save(api, 'Other', ['plot']), ['charts', 'geography', 'plot']],
		[() => api.operate({ kind: 'set_policy', blocked_names: ['Charts'] }), ['geography']]
	];
	for (const [change, expected] of changes) {
		expect((await offered(replica, title)).sort()).toEqual(['charts', 'geography']);
		const operation = await change();
		expect((await offered(replica, title)).sort(), operation.summary).toEqual(expected);
		await api.undo(operation);
	}
	expect((await offered(replica, title)).sort()).toEqual(['charts', 'geography']);
});

test('nothing is offered that the item has or cannot take', async () => {
	const api = await openLibrary({ ...TALKS, Other: ['data-bases'] });
	await api.operate({ kind: 'add_alias', tag_id: (await api.tag('django')).id, text: 'dj' });
	const title = 'The featured ORM';
	expect(await offered(api, title, { tags: ['DJ'] })).toEqual(['databases']);
	expect(await offered(api, title, { tags: ['data-bases'] })).toEqual(['django']);
	expect(await offered(api, title, { tags: ['$locked'] })).toEqual([]);
	await api.operate({ kind: 'set_policy', most_tags_per_item: 2 });
	expect(await offered(api, title, { tags: ['dj', 'django', '$featured'] })).toEqual(['databases']);
	expect(await offered(api, title, { tags: ['django', 'brand new'] })).toEqual([]);
});

test('a bad request is refused, and names its field', async () => {
	const api = await openConsole();
	for (const body of [
		{},
		{ title: 'x'.repeat(2001) },
		{ title: '', description: 'x'.repeat(10_001) },
		{ title: '', size: 0 },
		{ title: '', item_id: 'x' }
	])
		expect(await api.post('/api/items/suggest-tags', body)).toMatchObject({ status: 400 });
	expect(await api.post('/api/items/suggestions', {})).toMatchObject({ status: 400 });
});

test('a selection is gone through in batches, which tagging meanwhile does not shift', async () => {
	const api = await openLibrary();
	const rows = Array.from({ length: 102 }, (_, n) => ({ id: `n${n}`, title: 'ORM', tags: [] }));
	await importFile(api, JSON.stringify(rows), 'filename=items.json');
	const batch = async (after) =>
		(await api.post('/api/items/suggestions', { filter: { untagged: true }, size: 1, after })).data;
	const first = await batch();
	expect(first.items).toHaveLength(100);
	expect(first.items[0]).toMatchObject({
		title: 'ORM',
		tags: [],
		suggestions: [{ text: 'django' }]
	});
	await api.operate({
		kind: 'add_tags',
		items: first.items.map(({ id }) => ({ item_id: id, add: ['django'] }))
	});
	expect(await batch(first.next)).toMatchObject({ items: [{}, {}], next: null });
	const few = await api.post('/api/items/suggestions', { filter: { untagged: true }, limit: 1 });
	expect(few.data).toMatchObject({ items: [{ description: null }], next: few.data.items[0].id });
});

test('add_tags gives each item its own tags, keeps what others did meanwhile, and has one undo', async () => {
	const api = await openConsole();
	await api.seed({ known: ['a', 'b', 'old'], i1: [], i2: [], i3: [], i4: [] });
	const wanted = { i1: ['a', 'b'], i2: ['old'], i3: ['a'], i4: ['a'] };
	const items = await Promise.all(
		Object.entries(wanted).map(async ([ref, add]) => ({ item_id: await idOf(api, ref), add }))
	);
	await api.save('i1', ['a', 'theirs']);
	await api.merge(['old'], 'b');
	await api.save('i3', ['$locked']);
	await api.operate({ kind: 'delete_items', item_ids: [items[3].item_id] });
	const before = await api.library();

	const request = { kind: 'add_tags', items };
	expect(await api.preview(request)).toMatchObject({ items_changed: 2, items_skipped: 2 });
	const added = await api.operate(request);
	expect(added.summary).toBe('Added 2 tags to 2 items');
	const after = { ...before, i1: ['a', 'b', 'theirs'], i2: ['b'] };
	expect(await api.library()).toEqual(after);
	const undone = await api.undo(added);
	expect(await api.library()).toEqual(before);
	await api.undo(undone);
	expect(await api.library()).toEqual(after);

	const refusal = (api, item) =>
		api.post('/api/operations/preview', { kind: 'add_tags', items: [{ ...items[0], ...item }] });
	expect(await refusal(api, { add: ['unknown'] })).toMatchObject({ errorCode: 'UNKNOWN_TAGS' });
	expect(await refusal(api, { item_id: 'x' })).toMatchObject({ status: 404 });
	expect(await refusal(api.as({ tenantId: 'other' }), { add: ['$featured'] })).toMatchObject({
		status: 404
	});
});

test('a reason cites a similar item by the title that it has now, and cuts a long one', async () => {
	const api = await openLibrary();
	const reason = async () => (await suggest(api, 'Neural nets'))[0].reason;
	await reason();
	await save(api, 'Sourdough', ['baking']);
	await save(api, 'Neural computing', ['machine-learning'], 'Neural networks');
	expect(await reason()).toBe('On a similar item: “Neural computing”');
	await save(api, `Neural ${'x'.repeat(500)}`, ['machine-learning'], 'Neural networks');
	expect(await reason()).toBe(`On a similar item: “Neural ${'x'.repeat(153)}…”`);
});
