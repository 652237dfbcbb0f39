import { expect, test } from 'vitest';
import { openConsole } from '../support/app';

test('renaming onto another tag changes nothing, and names that tag so a merge can be offered', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['map'], i2: ['maps'] });
	const { id, occ_lock } = await api.tag('map');
	const refusal = await api.attempt({ kind: 'rename_tag', tag_id: id, occ_lock, text: 'Maps' });
	expect(refusal).toMatchObject({
		status: 409,
		errorCode: 'TAG_NAME_TAKEN',
		details: [{ field: 'text', tag: { text: 'maps' } }]
	});
	expect(await api.library()).toEqual({ i1: ['map'], i2: ['maps'] });
	expect(await api.read('/api/operations')).toHaveLength(2);
});

test('a change of case keeps the id, adds no alias and is one history entry', async () => {
	const api = await openConsole();
	await api.save('i1', ['nasa']);
	const { id } = await api.tag('nasa');
	await api.rename('nasa', 'NASA');
	expect(await api.tag('nasa')).toMatchObject({ id, text: 'NASA', aliases: [] });
	expect(await api.read(`/api/operations?tag_id=${id}&kind=rename_tag`)).toHaveLength(1);
});

test.each(["kid's corner", 'a "b" \\ {c,d}', '<b>&amp;</b>', 'NULL', '100%_'])(
	'%s, saved twice and then kept as an alias, stays exactly that text',
	async (text) => {
		const api = await openConsole();
		await api.save('i1', ['kids']);
		await api.rename('kids', text);
		await api.rename(text, text);
		expect(await api.tag(text)).toMatchObject({ text, aliases: ['kids'] });
		await api.rename(text, 'kids');
		expect(await api.tag(text)).toMatchObject({ text: 'kids', aliases: [text] });
	}
);

test('a filter on the old name shows the same items', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['todo'], i2: ['done'] });
	const rename = await api.rename('todo', 'backlog');
	expect(await api.library('tag=todo')).toEqual({ i1: ['backlog'] });
	expect(rename.result.items_changed).toBe(1);
});

test('a stale lock is refused with the current tag and the other change', async () => {
	const api = await openConsole();
	await api.save('i1', ['draft']);
	const { id, occ_lock } = await api.tag('draft');
	const other = await api.operate({
		kind: 'update_tag',
		tag_id: id,
		occ_lock,
		description: 'Theirs'
	});
	expect(
		await api.attempt({ kind: 'rename_tag', tag_id: id, occ_lock, text: 'wip' })
	).toMatchObject({
		status: 409,
		errorCode: 'STALE_TAG',
		details: [{ tag: { description: 'Theirs' }, operation: { id: other.id } }]
	});
});

test('tagging an item does not make an open edit of the tag stale', async () => {
	const api = await openConsole();
	await api.save('i1', ['draft']);
	const { occ_lock } = await api.tag('draft');
	await api.save('i2', ['draft']);
	expect(await api.tag('draft')).toMatchObject({ occ_lock, usage_count: 2 });
});

test('an alias resolves until it is removed, and cannot be another tag’s name', async () => {
	const api = await openConsole();
	await api.save('i1', ['javascript', 'java']);
	const { id: tag_id } = await api.tag('javascript');
	await api.operate({ kind: 'add_alias', tag_id, text: 'js' });
	await api.save('i2', ['JS', 'javascript']);
	expect((await api.library()).i2).toEqual(['javascript']);
	expect(await api.attempt({ kind: 'add_alias', tag_id, text: 'java' })).toMatchObject({
		status: 409
	});
	expect(await api.attempt({ kind: 'create_tag', text: 'js' })).toMatchObject({ status: 409 });

	await api.operate({ kind: 'remove_alias', tag_id, text: 'Js' });
	expect(await api.send('/api/tags/resolve?text=js')).toMatchObject({ status: 404 });
});
