import { Validator } from '@seriousme/openapi-schema-validator';
import { expect, test } from 'vitest';
import { ENDPOINTS } from '$lib/server/api/endpoints';
import { makeKey, openInvitedTeam } from '../access/team';
import { openConsole } from '../support/app';
import { servedRoutes } from '../support/router';

test('the OpenAPI document is valid, and names exactly the routes under /api', async () => {
	const api = await openConsole();
	const document = await (await api.fetch('/api/openapi.json')).json();
	expect(await new Validator().validate(document)).toEqual({ valid: true });
	expect(JSON.stringify(document.paths['/api/operations'].post.requestBody)).toContain(
		'source_ids'
	);

	const described = Object.entries(document.paths).flatMap(([path, methods]) =>
		Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`)
	);
	const served = servedRoutes.filter((route) => route.includes(' /api/'));
	expect(described.sort()).toEqual(served.sort());
});

test('real answers have the shapes that it describes, and no list is empty', async () => {
	const api = await openConsole();
	const save = await api.save('i1', ['web app', 'web-app']);
	await api.save('i2', ['web app', 'web-app']);
	const { id, occ_lock } = await api.tag('web app');
	await api.operate({ kind: 'update_tag', tag_id: id, occ_lock, colour: 'red' });
	for (const mark of ['favourite', 'follow'])
		await api.send(`/api/tags/${id}/marks/${mark}`, { method: 'PUT' });
	await api.send('/api/tags/unknown');
	const file = { method: 'POST', body: 'id,tags\n1,old\n2,Sale\n3,sale\n' };
	const pull = await api.finished((await api.send('/api/imports?source=Shop', file)).data);
	await api.rename('old', 'new');
	await api.operate({ kind: 'save_rule', when: { tag: ['web app'] }, add: ['new'] });
	// Enough for `orm` to imply `sql`, and for items to break a group.
	const rows = Array.from({ length: 30 }, (_, at) => `t${at},${['orm|sql', 'sql', 'go'][at % 3]}`);
	const talks = { method: 'POST', body: ['id,tags', ...rows].join('\n') };
	await api.finished((await api.send('/api/imports', talks)).data);
	const [tag_ids, group] = [await api.ids(['go']), { required: true }];
	await api.operate({ kind: 'set_parent', tag_ids, parent_name: 'Language', group });

	const ids = {
		tags: id,
		views: (await api.post('/api/views', { name: 'Web', filter: { tag: ['web app'] } })).data.id,
		proposals: (await api.post('/api/proposals', { steps: [{ kind: 'create_tag', text: 'x' }] }))
			.data.id,
		items: save.result.item_id,
		operations: save.id,
		sources: pull.result.source.id,
		support: save.correlation_id
	};
	const query = 'tag=web-app&from=2000-01-01T00:00:00Z&to=2100-01-01T00:00:00Z';
	const { ada } = await openInvitedTeam();
	await makeKey(ada, 'cron', 'editor');
	for (const { method, path, reply, manages } of ENDPOINTS) {
		if (method !== 'GET' || !path.startsWith('/api/') || typeof reply.content === 'string')
			continue;
		const response = await (manages ? ada : api).fetch(
			`${path.replace(/\{\w+\}/, ids[path.split('/')[2]])}?${query}${path.startsWith('/api/tags') ? '&text=web-app' : ''}`
		);
		const answer = await response.json();
		// Parsing drops any field that is not described.
		expect(reply.content.parse(answer), path).toEqual(answer);
		expect(answer.data, path).not.toEqual([]);
	}
});
