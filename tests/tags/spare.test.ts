import { expect, test } from 'vitest';
import { openLibrary } from '../rules/support';

const LIBRARY = {
	1: ['Alone', 'solo', '$featured'],
	2: ['A pair', 'rare', 'common'],
	3: ['Covered', 'common', 'keep', 'noise'],
	4: ['Beside a spared one', 'solo', 'extra'],
	5: ['Beside a retired one', 'last', 'gone']
};

test('a retirement can spare the tags without which an item would be untagged', async () => {
	const api = await openLibrary(LIBRARY);
	await api.retire(['gone']);
	const retire = { kind: 'retire_tags', tag_filter: {}, except_ids: await api.ids(['keep']) };
	expect(await api.preview(retire)).toMatchObject({ items_left_untagged: 4 });
	const request = { ...retire, spare_only_tags: true };
	const preview = await api.preview(request);
	expect(preview).toMatchObject({ items_left_untagged: 0, tags_spared: 3, tags_skipped: 3 });
	const done = await api.operate(request);
	expect(done.result).toEqual(preview);
	const kept = { solo: 2, common: 2, keep: 1, last: 1 };
	expect(await api.counts()).toEqual(kept);
	const changes = await api.read(`/api/operations/${done.id}/tags?skipped=true`);
	const skipped = changes.filter(({ skip_reason }) => skip_reason === 'only_tag');
	expect(skipped.map(({ tag }) => tag.text).sort()).toEqual(['common', 'last', 'solo']);
	await api.undo(await api.undo(done));
	expect(await api.counts()).toEqual(kept);
});

test('with a replacement no item is left untagged, so nothing is spared', async () => {
	const api = await openLibrary(LIBRARY);
	const [replacement_id, ...tag_ids] = await api.ids(['keep', 'solo']);
	await api.operate({ kind: 'retire_tags', tag_ids, replacement_id, spare_only_tags: true });
	expect(await api.counts()).not.toHaveProperty('solo');
});
