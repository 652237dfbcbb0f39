import { expect, test } from 'vitest';
import { LIMITS } from '$lib/contract/limits';
import { openConsole } from '../support/app';

async function withView(filter) {
	const api = await openConsole();
	await api.seed({ i1: ['auto', 'red'], i2: ['car'], i3: ['vehicle', 'old'] });
	const { data } = await api.post('/api/views', { name: 'Mine', filter, sort: 'title,asc' });
	const path = `/api/views/${data.id}`;
	const change = (body) => api.send(path, { method: 'PATCH', body: JSON.stringify(body) });
	return { api, path, change, view: () => api.read(path) };
}

test('a view is saved, renamed, updated and deleted', async () => {
	const filter = { tag: ['auto'], not_tag: ['old'], title_words: 'i', include_archived: true };
	const { api, path, change, view } = await withView(filter);
	expect(await view()).toMatchObject({ list: 'items', filter, sort: 'title,asc', lost_tags: [] });

	expect((await change({ name: 'MINE' })).data).toMatchObject({ filter, sort: 'title,asc' });
	expect((await change({ filter: { untagged: true } })).data.filter).toEqual({ untagged: true });
	await api.post('/api/views', { name: 'Lone tags', list: 'tags', filter: { only: 'once' } });
	expect((await api.read('/api/views')).map(({ name }) => name)).toEqual(['Lone tags', 'MINE']);

	await api.send(path, { method: 'DELETE' });
	expect(await api.read('/api/views')).toMatchObject([{ list: 'tags', filter: { only: 'once' } }]);
});

test('a view holds its layout, which is a list unless it says otherwise', async () => {
	const { change, view } = await withView({});
	expect((await view()).layout).toBe('list');
	await change({ layout: 'grid' });
	expect((await change({ name: 'Photos' })).data.layout).toBe('grid');
});

test('it follows renames and merges, and their undo, also after an update in between', async () => {
	const { api, change, view } = await withView({ any_tag: ['auto', 'car'], not_tag: ['old'] });
	const rename = await api.rename('old', 'vintage');
	const first = await api.merge(['auto'], 'car');
	const second = await api.merge(['car'], 'vehicle');
	const { filter } = await view();
	expect(filter).toEqual({ any_tag: ['vehicle'], not_tag: ['vintage'] });

	await change({ filter: { ...filter, query: 'i' } });
	for (const operation of [second, first, rename]) await api.undo(operation);
	expect((await view()).filter).toEqual({ any_tag: ['auto', 'car'], not_tag: ['old'], query: 'i' });
});

test('a view of a parent’s tags follows its merge, and says when it is retired', async () => {
	const { api } = await withView({});
	const [auto, car] = await api.ids(['auto', 'car']);
	const wanted = { name: 'Cars', list: 'tags', filter: { parent_id: auto } };
	const { id } = (await api.post('/api/views', wanted)).data;
	const view = () => api.read(`/api/views/${id}`);
	const merge = await api.merge(['auto'], 'car');
	expect((await view()).filter).toEqual({ parent_id: car });
	await api.undo(merge);
	expect((await view()).filter).toEqual({ parent_id: auto });
	await api.retire(['auto']);
	expect(await view()).toMatchObject({ filter: null, lost_tags: [{ text: 'auto' }] });
});

test('it keeps to its tag when another takes the name', async () => {
	const { api, view } = await withView({ tag: ['red'] });
	await api.rename('red', 'crimson');
	await api.operate({ kind: 'remove_alias', tag_id: (await api.tag('red')).id, text: 'red' });
	await api.save('i4', ['red']);
	expect((await view()).filter).toEqual({ tag: ['crimson'] });
});

test('with a retired tag it gives no filter, until the retirement is undone', async () => {
	const { api, view } = await withView({ tag: ['auto', 'red'], not_tag: ['old'] });
	await api.merge(['auto'], 'car');
	const [car, old] = await api.ids(['car', 'old']);
	const retirements = [await api.retire(['old']), await api.retire(['car'], 'vehicle')];
	const { filter, lost_tags, proposed_filter } = await view();
	expect([filter, proposed_filter]).toEqual([null, { tag: ['vehicle', 'red'] }]);
	expect(lost_tags).toEqual([
		{ id: car, text: 'car', replacement: 'vehicle' },
		{ id: old, text: 'old', replacement: null }
	]);

	for (const retirement of retirements) await api.undo(retirement);
	expect((await view()).filter).toEqual({ tag: ['car', 'red'], not_tag: ['old'] });
});

test('a tag that is gone stays lost, whatever takes its name', async () => {
	const { api, change, view } = await withView({ not_tag: ['old'] });
	const [tag_id] = await api.ids(['old']);
	await api.retire(['old']);
	await api.operate({ kind: 'delete_tag', tag_id });
	await api.save('i4', ['old']);
	expect(await view()).toMatchObject({ filter: null, lost_tags: [{ id: null, text: 'old' }] });

	const creation = await api.operate({ kind: 'create_tag', text: 'new' });
	await change({ filter: { tag: ['new'] } });
	const undo = await api.undo(creation);
	expect(await view()).toMatchObject({ filter: null, lost_tags: [{ id: null, text: 'new' }] });
	await api.undo(undo);
	expect((await view()).filter).toEqual({ tag: ['new'] });
});

test('a view is its owner’s alone', async () => {
	const { api, path, view } = await withView({ tag: ['auto'] });
	for (const other of [api.as({ id: 'colleague' }), api.as({ tenantId: 'elsewhere' })]) {
		expect(await other.read('/api/views')).toEqual([]);
		for (const init of [{}, { method: 'PATCH', body: '{}' }, { method: 'DELETE' }])
			expect(await other.send(path, init)).toMatchObject({ errorCode: 'VIEW_NOT_FOUND' });
		expect(await other.post('/api/views', { name: 'Mine', filter: {} })).toMatchObject({
			status: 200
		});
	}
	expect(await view()).toMatchObject({ name: 'Mine' });
});

test('bad names and filters are refused, and so is one view too many', async () => {
	const { api } = await withView({});
	await api.retire(['old']);
	for (const [view, errorCode] of [
		[{ name: ' mine ' }, 'VIEW_NAME_TAKEN'],
		[{ name: ' ' }, 'INVALID_INPUT'],
		[{ name: 'a\0' }, 'INVALID_INPUT'],
		[{ filter: { tags: ['auto'] } }, 'INVALID_INPUT'],
		[{ list: 'tags', filter: { tag: ['auto'] } }, 'INVALID_INPUT'],
		[{ filter: { query: 'a', title: 'b' } }, 'INVALID_INPUT'],
		[{ filter: { title: 'a', title_words: 'b' } }, 'INVALID_INPUT'],
		[{ sort: 'upwards' }, 'INVALID_INPUT'],
		[{ layout: 'wall' }, 'INVALID_INPUT'],
		[{ list: 'tags', layout: 'grid' }, 'INVALID_INPUT'],
		[{ filter: { not_tag: ['unheard of'] } }, 'UNKNOWN_TAGS'],
		[{ filter: { any_tag: ['old'] } }, 'TAG_NAME_RETIRED']
	]) {
		const reply = await api.post('/api/views', { name: 'Other', filter: {}, ...view });
		expect(reply, JSON.stringify(view)).toMatchObject({ errorCode });
	}

	const replies = await Promise.all(
		Array.from({ length: LIMITS.viewsPerPerson }, (_, n) =>
			api.post('/api/views', { name: `View ${n}`, filter: {} })
		)
	);
	expect(replies.flatMap(({ errorCode }) => errorCode ?? [])).toEqual(['TOO_MANY_VIEWS']);
});
