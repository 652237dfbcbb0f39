import { expect, test } from 'vitest';
import { EDITOR, openConsole } from '../support/app';

function call(api, method, path, body, headers) {
	return api.send(`/services/tag${path}`, { method, body: JSON.stringify(body), headers });
}

async function withMerges() {
	const api = await openConsole();
	await api.seed({ i1: ['js'], i2: ['ecmascript'], i3: ['javascript'] });
	const [js, javascript] = await api.ids(['js', 'javascript']);
	await api.merge(['js'], 'ecmascript');
	await api.merge(['ecmascript'], 'javascript');
	return { api, js, javascript };
}

test('a merged id answers under itself with the survivor’s wording, and so do old names', async () => {
	const { api, js, javascript } = await withMerges();
	const merged = { id: js, text: 'javascript', merged_into: javascript };
	expect((await call(api, 'GET', `/tag/id/${js}`)).data).toMatchObject(merged);
	const { data } = await call(api, 'POST', '/tag/batch/get/id', [js, javascript]);
	expect(data).toMatchObject([merged, { id: javascript }]);
	expect(data[1]).not.toHaveProperty('merged_into');

	const named = { id: javascript, text: 'javascript', matched_alias: 'js' };
	expect((await call(api, 'GET', '/tag/text/js')).data).toMatchObject(named);
	expect((await call(api, 'POST', '/tag/batch/get/text', ['js'])).data).toMatchObject([named]);
});

test('a write to a merged id or an old name never reaches the survivor', async () => {
	const { api, js } = await withMerges();
	const before = await api.tag('javascript');
	for (const path of [`/tag/id/${js}`, '/tag/text/js']) {
		const patch = { text: 'other', occ_lock: before.occ_lock };
		expect((await call(api, 'PATCH', path, patch)).status).toBe(409);
		expect((await call(api, 'DELETE', path)).status).toBe(409);
	}
	expect(await api.tag('javascript')).toEqual(before);
});

test('a retired tag is missing even when it has a replacement', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['old', 'new'] });
	const { id } = await api.tag('old');
	await api.retire(['old'], 'new');
	expect((await call(api, 'GET', `/tag/id/${id}`)).status).toBe(404);
	expect((await call(api, 'GET', '/tag/text/old')).status).toBe(404);
});

test('a patch of text and description is one operation, which one undo reverses', async () => {
	const api = await openConsole();
	await call(api, 'POST', '/tag', { text: 'py', description: 'Short' });
	await call(api, 'PATCH', '/tag/text/py', { text: 'python', description: 'Long', occ_lock: 0 });
	const history = await api.read('/api/operations');
	expect(history.map(({ summary }) => summary)).toEqual([
		'Renamed “py” to “python”, and changed its description',
		'Created “py”'
	]);
	await api.undo(history[0]);
	expect(await api.tag('py')).toMatchObject({ text: 'py', description: 'Short' });
});

test('a deletion retires, and posting the name restores the tag with its id and items', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['draft'] });
	const { id } = (await call(api, 'DELETE', '/tag/text/draft')).data;
	expect(await api.read(`/api/tags/${id}`)).toMatchObject({ status: 'retired' });
	expect((await call(api, 'POST', '/tag', { text: 'draft' })).data.id).toBe(id);
	expect(await api.library()).toEqual({ i1: ['draft'] });
});

test('roles, tenants and guards hold as they do in the console', async () => {
	const api = await openConsole();
	const editor = api.as(EDITOR);
	const { id } = (await call(editor, 'POST', '/tag', { text: 'mine' })).data;
	const foreign = { host: 'elsewhere.test' };
	const outcomes = [
		[403, await call(editor, 'PATCH', `/tag/id/${id}`, { text: 'x', occ_lock: 0 })],
		[403, await call(editor, 'DELETE', `/tag/id/${id}`)],
		[403, await call(api.as({ roles: [] }), 'POST', '/tag', { text: 'x' })],
		[404, await call(api.as({ tenantId: 'other' }), 'GET', `/tag/id/${id}`)],
		[403, await call(api, 'GET', '/tag', undefined, foreign)],
		[400, await call(api, 'POST', '/tag/batch/get/id', { id })],
		[404, await call(api, 'GET', '/nothing')],
		[405, await call(api, 'PUT', '/tag')],
		[409, await call(api, 'DELETE', '/tag/text/$locked')],
		[400, await call(api, 'PATCH', `/tag/id/${id}`, { text: '$mine', occ_lock: 0 })],
		[413, await call(api, 'POST', '/tag', { text: 'x'.repeat(1 << 20) })]
	];
	for (const [status, reply] of outcomes) {
		expect(reply).toMatchObject({ status, errorMessage: expect.any(String) });
		// A developer is told the cause, and not only the code again.
		expect(reply.errorMessage).not.toContain(reply.errorCode);
	}
	expect((await call(api, 'GET', '/readyz', undefined, foreign)).status).toBe(200);
});
