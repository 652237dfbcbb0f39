import { Validator } from '@seriousme/openapi-schema-validator';
import { expect, test } from 'vitest';
import { ENDPOINTS } from '$lib/server/openapi/endpoints';
import { openConsole } from '../support/app';
import { routes } from '../support/router';

test('the OpenAPI document is valid, and names only routes that exist', async () => {
	const api = await openConsole();
	const document = await (await api.fetch('/api/openapi.json')).json();
	expect(await new Validator().validate(document)).toEqual({ valid: true });
	expect(JSON.stringify(document.paths['/api/operations'].post.requestBody)).toContain(
		'source_ids'
	);
	for (const { method, path } of ENDPOINTS) {
		const route = routes.find(({ id }) => id === path.replace(/\{(\w+)\}/, '[$1]'));
		expect(route?.handlers, path).toHaveProperty(method.toUpperCase());
	}
});

test('real answers have the shapes that it describes', async () => {
	const api = await openConsole();
	const save = await api.save('i1', ['web app', 'web-app']);
	const ids = {
		tags: (await api.tag('web app')).id,
		items: save.result.item_id,
		operations: save.id,
		support: save.correlation_id
	};
	for (const { path, reply } of ENDPOINTS.filter(
		({ method, reply }) => method === 'get' && reply !== 'file'
	)) {
		const response = await api.fetch(
			`${path.replace(/\{\w+\}/, ids[path.split('/')[2]])}?text=web-app`
		);
		expect(reply.safeParse(await response.json()).error, path).toBeUndefined();
	}
});
