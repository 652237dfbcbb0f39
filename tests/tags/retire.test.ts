import { expect, test } from 'vitest';
import { openConsole } from '../support/app';

test('a retired tag is hidden everywhere, and a restore brings its items back', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['draft', 'news'], i2: ['draft'] });
	const { id } = await api.tag('draft');
	expect((await api.retire(['draft'])).result.items_changed).toBe(2);

	expect(await api.library()).toEqual({ i1: ['news'], i2: [] });
	expect(await api.library('tag=draft')).toEqual({});
	expect((await api.send('/api/tags?system=false')).page.total_records).toBe(1);
	expect(await api.read('/api/tags/suggest?query=draft')).toEqual([]);
	expect(await api.read('/api/tags?status=retired')).toMatchObject([{ id }]);

	// An edit made meanwhile cannot have meant to drop a tag that it could not see.
	await api.save('i1', ['sport']);
	await api.operate({ kind: 'restore_tags', tag_ids: [id] });
	expect(await api.library()).toEqual({ i1: ['draft', 'sport'], i2: ['draft'] });
});

test('creating or using a retired name is refused with the tag to restore', async () => {
	const api = await openConsole();
	await api.save('i1', ['draft']);
	const { id } = await api.tag('draft');
	await api.retire(['draft']);
	const refusal = { status: 409, errorCode: 'TAG_NAME_RETIRED', details: [{ tag: { id } }] };
	expect(await api.attempt({ kind: 'create_tag', text: 'Draft' })).toMatchObject(refusal);
	expect(
		await api.attempt({
			kind: 'save_item',
			ref: 'i2',
			title: '',
			tags: ['draft'],
			create_missing: true
		})
	).toMatchObject(refusal);
});

test('a replacement takes over the items and the name, until that is undone', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['flash'], i2: ['flash', 'html5'], i3: ['html5'] });
	const retirement = await api.retire(['flash'], 'html5');
	expect(retirement.result).toMatchObject({ items_changed: 2, resulting_count: 3 });
	expect(await api.library('tag=flash')).toEqual({ i1: ['html5'], i2: ['html5'], i3: ['html5'] });

	await api.undo(retirement);
	expect(await api.library()).toEqual({ i1: ['flash'], i2: ['flash', 'html5'], i3: ['html5'] });
});
