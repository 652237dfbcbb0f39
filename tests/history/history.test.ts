import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { EDITOR, openConsole, openOwnConsole } from '../support/app';

test('an entry tells who, when, why and under which correlation ID, with before and after', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['js'], i2: ['js', 'javascript'] });
	const [js, target_id] = await api.ids(['js', 'javascript']);
	const correlationId = crypto.randomUUID();
	await api.attempt(
		{ kind: 'merge_tags', source_ids: [js], target_id, reason: 'One language' },
		{ 'x-correlation-id': correlationId }
	);
	await api.rename('javascript', 'JavaScript');

	const [merge] = await api.read(`/api/operations?correlation_id=${correlationId}`);
	expect(merge).toMatchObject({ reason: 'One language', created_by_name: 'Local administrator' });
	expect(await api.read(`/api/operations/${merge.id}/tags`)).toMatchObject([
		{ edit: { before: { status: 'active' }, after: { status: 'merged' } }, items_removed: 2 },
		{ edit: { before: { aliases: [] }, after: { aliases: ['js'] } }, items_added: 1 }
	]);
	expect(await api.read(`/api/operations/${merge.id}/items`)).toMatchObject([
		{ item: { ref: 'i1' }, added: [{ text: 'javascript' }], removed: [{ text: 'js' }] },
		{ item: { ref: 'i2' }, added: [], removed: [{ text: 'js' }] }
	]);
});

test('history filters by tag, item, person, kind and date, newest first', async () => {
	const api = await openOwnConsole();
	const first = await api.save('i1', ['a']);
	const second = await api.as(EDITOR).save('i2', ['b']);
	const rename = await api.rename('a', 'c');
	const ids = async (filter) => (await api.read(`/api/operations?${filter}`)).map(({ id }) => id);

	expect(await ids('')).toEqual([rename.id, second.id, first.id]);
	expect(await ids(`tag_id=${rename.result.tag_id}`)).toEqual([rename.id, first.id]);
	expect(await ids(`item_id=${first.result.item_id}`)).toEqual([rename.id, first.id]);
	expect(await ids('created_by=editor')).toEqual([second.id]);
	expect(await ids('kind=rename_tag')).toEqual([rename.id]);
	expect(await ids(`from=${second.created_at}&to=${second.created_at}`)).toEqual([second.id]);
	expect(await ids('item_id=nothing&correlation_id=nothing')).toEqual([]);
	expect(await api.read('/api/operations/people')).toMatchObject([
		{ id: 'editor' },
		{ id: 'local' }
	]);
});

test('a refused request is found by its correlation ID, and is otherwise left out', async () => {
	const api = await openConsole();
	await api.operate({ kind: 'create_tag', text: 'a' });
	const { correlationId } = await api.attempt({ kind: 'create_tag', text: 'a' });
	expect(await api.read('/api/operations')).toHaveLength(1);
	expect(await api.read(`/api/operations?correlation_id=${correlationId}`)).toMatchObject([
		{ status: 'failed', error: { errorCode: 'TAG_NAME_TAKEN' } }
	]);
});

test('the database itself refuses to edit or delete history', async () => {
	const api = await openOwnConsole();
	await api.save('i1', ['a']);
	for (const statement of [
		'delete from operation',
		"update operation set reason = 'x'",
		'delete from link_change'
	]) {
		await expect(sql.raw(statement).execute(api.app.db)).rejects.toThrow('never edited');
	}
});

test('a tenant sees nothing of another’s tags, items or history', async () => {
	const api = await openConsole();
	const { id, result } = await api.save('i1', ['secret']);
	const tag = await api.tag('secret');
	const other = api.as({ tenantId: 'other' });
	for (const path of [
		`tags/${tag.id}`,
		`items/${result.item_id}`,
		`operations/${id}`,
		`operations/${id}/items`
	]) {
		expect(await other.send(`/api/${path}`)).toMatchObject({ status: 404 });
	}
	for (const path of [
		'tags?system=false',
		'tags/suggest?query=secret',
		'items',
		`operations?item_id=${result.item_id}`
	]) {
		expect(await other.read(`/api/${path}`)).toEqual([]);
	}
});
