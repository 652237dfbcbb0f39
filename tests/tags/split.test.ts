import { expect, test } from 'vitest';
import { splitParts } from '$lib/server/library/tags/split-parts';
import { openOwnConsole } from '../support/app';

async function split(api, name, into) {
	return api.operate({ kind: 'split_tag', tag_id: (await api.tag(name)).id, into });
}

async function partsOf(api, name) {
	const { db } = api.app;
	const tags = await db.selectFrom('tag').select(['key', 'text']).execute();
	const { key } = tags.find(({ text }) => text === name);
	const parts = (await splitParts({ db, tenantId: 'local' }, [key])).get(key);
	return parts?.map((part) => tags.find((tag) => tag.key === part).text);
}

test('a tag has parts only while it is retired by a split that stands, also if it was unused', async () => {
	const api = await openOwnConsole();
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
