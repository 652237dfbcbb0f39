import { expect, test } from 'vitest';
import { openTeamConsole, signedIn } from './setup';

test('an administrator finds nothing of another tenant, even when naming it', async () => {
	const api = await openTeamConsole();
	const owner = await signedIn(api, 'administrator');
	const { id, result, correlation_id, created_at } = await owner.save('secret item', ['secret']);
	const tag = await owner.tag('secret');
	const session = (await owner.post('/api/msr/session')).data;
	const outsider = await signedIn(api, 'outsider');
	await outsider.post('/api/msr/session');

	const lists = [
		'/api/tags?status=all',
		'/api/tags/suggest?query=secret',
		'/api/items?query=secret',
		'/api/items/facets?',
		'/api/operations?',
		`/api/operations?correlation_id=${correlation_id}`,
		'/api/operations/people?',
		...['items', 'vocabulary', 'history'].map((what) => `/api/export?format=json&what=${what}`),
		'/api/msr/replay/state?',
		`/api/msr/replay/events?start=${created_at}&end=${new Date().toISOString()}`,
		'/api/msr/admin/sessions?',
		'/services/tag/tag?'
	];
	const shows = async (client, path) =>
		/secret|Demo administrator/.test(await (await client.fetch(`${path}&tenant_id=demo`)).text());
	for (const path of lists)
		expect([await shows(owner, path), await shows(outsider, path)], path).toEqual([true, false]);

	const records = [
		`/api/tags/${tag.id}`,
		`/api/tags/resolve?id=${tag.id}`,
		`/api/items/${result.item_id}`,
		...['', '/items', '/tags'].map((part) => `/api/operations/${id}${part}`),
		`/services/tag/tag/id/${tag.id}`
	];
	for (const path of records)
		expect(await outsider.fetch(path), path).toMatchObject({ status: 404 });
	for (const request of [
		{ kind: 'undo', operation_id: id },
		{ kind: 'retire_tags', tag_ids: [tag.id] },
		{ kind: 'tag_items', item_ids: [result.item_id], add: ['$featured'] }
	]) {
		expect(await outsider.attempt(request)).toMatchObject({ status: 404 });
	}
	expect(
		await outsider.fetch(`/api/msr/session/${session.id}`, { method: 'DELETE' })
	).toMatchObject({ status: 404 });

	await outsider.save('secret item', ['secret']);
	await outsider.operate({ kind: 'delete_items', filter: {} });
	expect(await owner.library()).toEqual({ 'secret item': ['secret'] });
});
