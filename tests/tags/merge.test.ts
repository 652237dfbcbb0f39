import { expect, test } from 'vitest';
import { openConsole } from '../support/app';

test('an item with both tags keeps one, and has both again after undo', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['car', 'auto'] });
	const merge = await api.merge(['auto'], 'car');
	expect(await api.library()).toEqual({ i1: ['car'] });
	expect(await api.counts()).toEqual({ car: 1 });

	await api.undo(merge);
	expect(await api.library()).toEqual({ i1: ['auto', 'car'] });
	expect(await api.counts()).toEqual({ auto: 1, car: 1 });
	expect((await api.tag('car')).aliases).toEqual([]);
});

test('a target that is among the sources survives with every item', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['ship'], i2: ['boat'], i3: ['ship', 'boat'] });
	const merge = await api.merge(['ship', 'boat'], 'ship');
	expect(await api.counts()).toEqual({ ship: 3 });
	expect(merge.summary).toBe('Merged “boat” into “ship” on 2 items');
});

test('a preview gives the numbers of the real merge, and changes nothing', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['x'], i2: ['x', 'y'], i3: ['y', 'z'], i4: ['z'] });
	const [x, y, z] = await api.ids(['x', 'y', 'z']);
	const request = { kind: 'merge_tags', source_ids: [x, y], target_id: z };

	const preview = await api.preview(request);
	expect(preview).toMatchObject({ items_changed: 3, items_skipped: 0, resulting_count: 4 });
	expect(await api.counts()).toEqual({ x: 2, y: 2, z: 2 });
	expect(await api.read('/api/operations')).toHaveLength(4);
	expect((await api.operate(request)).result).toEqual({ ...preview, tag_id: z });
});

test('old names, aliases and ids lead to the survivor through several merges', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['js'], i2: ['ecmascript'], i3: ['javascript'] });
	const [js, ecmascript, javascript] = await api.ids(['js', 'ecmascript', 'javascript']);
	await api.operate({ kind: 'add_alias', tag_id: js, text: 'jscript' });
	await api.merge(['js'], 'ecmascript');
	await api.merge(['ecmascript'], 'javascript');

	expect(await api.ids(['JS', 'jscript'])).toEqual([javascript, javascript]);
	expect((await api.read(`/api/tags/resolve?id=${js}`)).id).toBe(javascript);
	expect(await api.read(`/api/tags/${js}`)).toMatchObject({
		status: 'merged',
		merged_into: ecmascript,
		usage_count: 0
	});
	expect(Object.keys(await api.library('tag=js'))).toHaveLength(3);
});

test('merges that make no sense are refused', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['a', 'b', 'c', 'old'] });
	const [a, b, c, old] = await api.ids(['a', 'b', 'c', 'old']);
	await api.merge(['a'], 'b');
	await api.retire(['old']);
	const merge = (source, target_id) =>
		api.attempt({ kind: 'merge_tags', source_ids: [source], target_id });

	expect(await merge(b, b)).toMatchObject({ status: 400 });
	expect(await merge(b, a)).toMatchObject({ status: 409, errorCode: 'TAG_NOT_ACTIVE' });
	expect(await merge(a, c)).toMatchObject({ status: 409, errorCode: 'TAG_NOT_ACTIVE' });
	expect(await merge(b, old)).toMatchObject({ status: 409, errorCode: 'TAG_NOT_ACTIVE' });
	expect(await merge('nothing', b)).toMatchObject({ status: 404 });
	expect(await api.counts()).toEqual({ b: 1, c: 1 });
});
