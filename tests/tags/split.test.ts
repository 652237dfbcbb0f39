import { expect, test } from 'vitest';
import { splitParts } from '$lib/server/library/tags/stored-graph';
import { openConsole } from '../support/app';

async function split(api, name, into) {
	return api.operate({ kind: 'split_tag', tag_id: (await api.tag(name)).id, into });
}

async function partsOf(api, name) {
	const { db, tenantId } = api.scope;
	const tags = await db
		.selectFrom('tag')
		.select(['key', 'text'])
		.where('tenant_id', '=', tenantId)
		.execute();
	const { key } = tags.find(({ text }) => text === name);
	const parts = (await splitParts(api.scope, [key])).get(key);
	return parts?.map((part) => tags.find((tag) => tag.key === part).text);
}

test('a tag has parts only while it is retired by a split that stands, also if it was unused', async () => {
	const api = await openConsole();
	await api.save('i1', ['2010']);
	await api.operate({ kind: 'create_tag', text: 'pycon2010' });
	const tag_ids = await api.ids(['pycon2010']);
	const splitting = await split(api, 'pycon2010', ['pycon', '2010']);
	expect(await partsOf(api, 'pycon2010')).toEqual(['pycon', '2010']);

	const undo = await api.undo(splitting);
	expect(await partsOf(api, 'pycon2010')).toBeUndefined();
	await api.undo(undo);
	expect(await partsOf(api, 'pycon2010')).toEqual(['pycon', '2010']);

	await api.operate({ kind: 'restore_tags', tag_ids });
	await api.retire(['pycon2010']);
	expect(await partsOf(api, 'pycon2010')).toBeUndefined();
});

test('a new part goes under the parent that its tags agree on, and an existing one stays', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['pycon/2010', 'django/2010', 'news/rust', 'news'] });
	for (const [name, parent_name] of [
		['pycon/2010', 'events'],
		['django/2010', 'web'],
		['news/rust', 'web']
	])
		await api.operate({ kind: 'set_parent', tag_ids: await api.ids([name]), parent_name });
	await split(api, 'news/rust', ['news', 'rust']);
	const tag_ids = await api.ids(['pycon/2010', 'django/2010']);
	await api.operate({ kind: 'split_tags', tag_ids, separator: '/' });
	const [events, web] = await api.ids(['events', 'web']);
	const parents = { pycon: events, django: web, rust: web, 2010: null, news: null };
	for (const [name, id] of Object.entries(parents))
		expect((await api.tag(name)).parent_id, name).toBe(id);
});

async function splitLibrary() {
	const api = await openConsole();
	await api.seed({ i1: ['pycon2010'], i2: ['news'] });
	await split(api, 'pycon2010', ['pycon', '2010']);
	return api;
}

test('saving and bulk edits take a split name as its parts', async () => {
	const api = await splitLibrary();
	const edit = (ref, change) => api.operate({ kind: 'tag_items', filter: { ref }, ...change });
	await api.seed({ i3: ['PyCon2010'], i4: [], i5: [] });
	await edit('i2', { replace: [{ from: 'news', to: 'pycon2010' }] });
	await edit('i4', { add: ['pycon2010'] });
	const [{ id: item_id }] = await api.read('/api/items?ref=i5');
	await api.operate({ kind: 'add_tags', items: [{ item_id, add: ['pycon2010'] }] });
	await edit('i1', { remove: ['pycon2010'] });
	const parts = ['2010', 'pycon'];
	expect(await api.library()).toEqual({ i1: [], i2: parts, i3: parts, i4: parts, i5: parts });
});

test('a split name follows what becomes of its parts, and is refused once none is left', async () => {
	const api = await splitLibrary();
	await api.save('i2', ['year 2010']);
	await api.merge(['2010'], 'year 2010');
	await split(api, 'pycon', ['python', 'conference']);
	await api.retire(['conference']);
	await api.save('i3', ['pycon2010']);
	expect((await api.library()).i3).toEqual(['python', 'year 2010']);

	await api.retire(['python', 'year 2010']);
	const refusal = await api.attempt({
		kind: 'save_item',
		ref: 'i4',
		title: '',
		tags: ['pycon2010']
	});
	expect(refusal).toMatchObject({ errorCode: 'TAG_NAME_RETIRED' });
});

test('the tag field is offered the parts of a split name', async () => {
	const api = await splitLibrary();
	const parts = [{ text: 'pycon' }, { text: '2010' }];
	expect(await api.read('/api/tags/suggest?query=PyCon2010')).toMatchObject(
		parts.map((part) => ({ ...part, match: 'successor', matched_alias: 'pycon2010' }))
	);
	expect((await api.post('/api/tags/lookup', { names: ['pycon2010'] })).data).toMatchObject([
		{ tag: { text: 'pycon2010', status: 'retired' }, parts }
	]);
});

test('a redone save gives the parts of a tag that has been split since', async () => {
	const api = await openConsole();
	await api.save('i1', ['pycon2010']);
	const undo = await api.undo(await api.save('i2', ['pycon2010']));
	await split(api, 'pycon2010', ['pycon', '2010']);
	await api.undo(undo);
	expect((await api.library()).i2).toEqual(['2010', 'pycon']);
});
