import { expect, test } from 'vitest';
import { operationRequest } from '$lib/contract/requests';
import { servedRoutes } from '../support/router';
import { openTeamConsole, signedIn } from './setup';

const ADMIN = ['administrator'];
const EDITOR = [...ADMIN, 'editor'];
const SUPPORT = [...ADMIN, 'support'];
const STAFF = [...EDITOR, 'support'];
const ANYONE = [...STAFF, 'reader'];
const PUBLIC = [...ANYONE, 'nobody'];

const msrUnder = (prefix, probes) => ({
	...Object.fromEntries(
		['health', 'readiness', 'livez', 'readyz'].map((probe) => [`GET ${prefix}/${probe}`, probes])
	),
	[`POST ${prefix}/session`]: SUPPORT,
	[`POST ${prefix}/session/{id}/terminate`]: SUPPORT,
	[`GET ${prefix}/replay/state`]: SUPPORT,
	[`GET ${prefix}/replay/events`]: SUPPORT,
	[`GET ${prefix}/admin/settings`]: SUPPORT,
	[`DELETE ${prefix}/session/{id}`]: ADMIN,
	[`PUT ${prefix}/admin/settings`]: ADMIN,
	[`GET ${prefix}/admin/sessions`]: ADMIN,
	[`GET ${prefix}/admin/sessions/status`]: ADMIN,
	[`POST ${prefix}/admin/sessions/terminate`]: ADMIN
});

const WHO_MAY_CALL = {
	'GET /livez': PUBLIC,
	'GET /readyz': PUBLIC,
	'GET /auth/sign-in': PUBLIC,
	'GET /auth/callback': PUBLIC,
	'POST /auth/sign-out': PUBLIC,
	'GET /api/me': ANYONE,
	'POST /api/links/read': PUBLIC,
	'POST /api/links/accept': PUBLIC,
	'GET /api/people': ADMIN,
	'POST /api/people': ADMIN,
	'PATCH /api/people/{id}': ADMIN,
	'DELETE /api/people/{id}': ADMIN,
	'POST /api/people/{id}/link': ADMIN,
	'DELETE /api/people/{id}/sign-ins': ADMIN,
	'GET /api/keys': ADMIN,
	'POST /api/keys': ADMIN,
	'DELETE /api/keys/{id}': ADMIN,
	'POST /api/client-errors': ANYONE,
	'GET /api/support/my-errors': ANYONE,
	'GET /api/support/failures': SUPPORT,
	'GET /api/support/{correlation_id}': SUPPORT,
	'GET /api/export': ANYONE,
	'GET /api/export?what=history': STAFF,
	'GET /api/items': ANYONE,
	'GET /api/items/{id}': ANYONE,
	'GET /api/items/facets': ANYONE,
	'POST /api/items/facets': ANYONE,
	'POST /api/items/suggest-tags': ANYONE,
	'POST /api/items/suggestions': ANYONE,
	'GET /api/tags': ANYONE,
	'GET /api/tags/{id}': ANYONE,
	'POST /api/tags/lookup': ANYONE,
	'POST /api/tags/suggest-parents': ANYONE,
	'GET /api/tags/duplicates': ANYONE,
	'GET /api/tags/duplicates/groups': ANYONE,
	'GET /api/openapi.json': ANYONE,
	'GET /api/policy': ANYONE,
	'GET /api/rules': ANYONE,
	'GET /api/rules/count': ANYONE,
	'GET /api/rules/implications': ADMIN,
	'GET /api/proposals': STAFF,
	'POST /api/proposals': EDITOR,
	'POST /api/proposals/preview-step': EDITOR,
	'POST /api/proposals/read-file': EDITOR,
	'GET /api/proposals/{id}': STAFF,
	'POST /api/proposals/{id}/check': STAFF,
	'PATCH /api/proposals/{id}': EDITOR,
	'GET /api/inbox': ADMIN,
	'GET /api/inbox/count': ANYONE,
	'GET /api/tags/resolve': ANYONE,
	'GET /api/tags/suggest': ANYONE,
	'GET /api/overview': ANYONE,
	'GET /api/overview/duplicates': ANYONE,
	'GET /api/items/{id}/similar': ANYONE,
	'GET /api/tags/companions': ANYONE,
	'GET /api/tags/{id}/related': ANYONE,
	'GET /api/tags/{id}/usage': ANYONE,
	'GET /api/tags/{id}/retirement': ANYONE,
	'GET /api/tags/{id}/marks': ANYONE,
	'PUT /api/tags/{id}/marks/{mark}': ANYONE,
	'DELETE /api/tags/{id}/marks/{mark}': ANYONE,
	'GET /api/overview/followed': STAFF,
	'GET /api/events': ANYONE,
	'GET /api/views': ANYONE,
	'POST /api/views': ANYONE,
	'GET /api/views/{id}': ANYONE,
	'PATCH /api/views/{id}': ANYONE,
	'DELETE /api/views/{id}': ANYONE,
	'GET /api/tags/tree': ANYONE,
	'GET /api/tags/placement': ANYONE,
	'GET /api/tag-service': ANYONE,
	'POST /api/tag-service/sync': EDITOR,
	'POST /api/imports': EDITOR,
	'GET /api/sources': STAFF,
	'POST /api/sources': ADMIN,
	'POST /api/sources/inspect': ADMIN,
	'POST /api/sources/tables': ADMIN,
	'GET /api/sources/{id}': STAFF,
	'PATCH /api/sources/{id}': EDITOR,
	'DELETE /api/sources/{id}': EDITOR,
	'GET /api/sources/{id}/waiting': STAFF,
	'GET /api/sources/{id}/spellings': STAFF,
	'GET /api/sources/{id}/file': EDITOR,
	'GET /api/operations': STAFF,
	'POST /api/operations': EDITOR,
	'POST /api/operations/preview': EDITOR,
	'GET /api/operations/people': STAFF,
	'GET /api/operations/{id}': STAFF,
	'GET /api/operations/{id}/items': STAFF,
	'GET /api/operations/{id}/tags': STAFF,
	'POST /api/operations/{id}/cancel': EDITOR,
	'GET /api/replay/activity': SUPPORT,
	'GET /api/msr/sources': SUPPORT,
	...msrUnder('/api/msr', SUPPORT),
	...msrUnder('/services/msr', PUBLIC),
	'GET /services/tag/livez': PUBLIC,
	'GET /services/tag/readyz': PUBLIC,
	'GET /services/tag/tag': ANYONE,
	'POST /services/tag/tag': EDITOR,
	'POST /services/tag/tag/batch/get/id': ANYONE,
	'POST /services/tag/tag/batch/get/text': ANYONE,
	'GET /services/tag/tag/id/{tag}': ANYONE,
	'PATCH /services/tag/tag/id/{tag}': ADMIN,
	'DELETE /services/tag/tag/id/{tag}': ADMIN,
	'GET /services/tag/tag/text/{...tag}': ANYONE,
	'PATCH /services/tag/tag/text/{...tag}': ADMIN,
	'DELETE /services/tag/tag/text/{...tag}': ADMIN
};

const tag = { tag_id: 'none', text: 'a', occ_lock: 0 };
const WHO_MAY_START = [
	[EDITOR, { kind: 'create_tag', text: 'a' }],
	[ADMIN, { kind: 'create_tag', text: '$option' }],
	[ADMIN, { kind: 'rename_tag', ...tag }],
	[ADMIN, { kind: 'update_tag', ...tag }],
	[ADMIN, { kind: 'add_alias', ...tag }],
	[ADMIN, { kind: 'remove_alias', ...tag }],
	[ADMIN, { kind: 'delete_tag', ...tag }],
	[ADMIN, { kind: 'merge_tags', source_ids: ['none'], target_id: 'none' }],
	[ADMIN, { kind: 'retire_tags', tag_ids: ['none'] }],
	[ADMIN, { kind: 'restore_tags', tag_ids: ['none'] }],
	[ADMIN, { kind: 'publish_tags' }],
	[ADMIN, { kind: 'merge_groups', groups: [{ source_ids: ['none'], target_id: 'none' }] }],
	[ADMIN, { kind: 'mark_distinct', tag_ids: ['none'] }],
	[ADMIN, { kind: 'approve_tags', tag_ids: ['none'] }],
	[ADMIN, { kind: 'set_parent', tag_ids: ['none'], parent_id: null }],
	[ADMIN, { kind: 'tidy_tags', tag_filter: {}, steps: [{ case: 'lower' }] }],
	[ADMIN, { kind: 'split_tag', ...tag, into: ['b', 'c'] }],
	[ADMIN, { kind: 'split_tags', tag_filter: {}, separator: '/' }],
	[ADMIN, { kind: 'set_policy' }],
	[ADMIN, { kind: 'apply_proposal', proposal_id: 'none' }],
	[EDITOR, { kind: 'decline_proposal', proposal_id: 'none' }],
	[ADMIN, { kind: 'save_rule', rule_id: 'none' }],
	[ADMIN, { kind: 'delete_rule', rule_id: 'none' }],
	[ADMIN, { kind: 'dismiss_implication', tag_id: 'none', implied_id: 'none' }],
	[EDITOR, { kind: 'save_item', ref: 'i1', title: '' }],
	[EDITOR, { kind: 'tag_items', filter: {}, add: ['$featured'] }],
	[ADMIN, { kind: 'tag_items', filter: {}, add: ['$locked'] }],
	[EDITOR, { kind: 'add_tags', items: [{ item_id: 'none', add: ['$featured'] }] }],
	[EDITOR, { kind: 'delete_items', filter: {} }],
	[EDITOR, { kind: 'undo', operation_id: 'none' }],
	[EDITOR, { kind: 'undo_many', operation_ids: ['none'] }],
	[ADMIN, { kind: 'rewind', to: '2000-01-01T00:00:00Z' }],
	[ADMIN, { kind: 'unmerge_tag', ...tag }],
	[ADMIN, { kind: 'join_spellings', source_id: 'none' }],
	[EDITOR, { kind: 'pull_source', source_id: 'none' }],
	[EDITOR, { kind: 'push_source', source_id: 'none' }]
];

/** Who gets past the door, whatever the route then makes of the request. */
async function admitted(api, path, init) {
	const accounts = [];
	for (const account of PUBLIC) {
		const response = await (account === 'nobody' ? api : await signedIn(api, account)).fetch(
			path,
			init
		);
		const refusal = account === 'nobody' ? 401 : 403;
		const isEndless = response.headers.get('content-type')?.includes('event-stream');
		const body = isEndless ? '' : await response.text();
		const isRefused = response.status === refusal && !body.includes('SESSION_TERMINATED');
		expect(response.status, path).toBeLessThan(500);
		if (!isRefused) accounts.push(account);
	}
	return accounts.sort();
}

test('the tables name every route and every kind of operation', () => {
	expect(
		Object.keys(WHO_MAY_CALL)
			.filter((route) => !route.includes('?'))
			.sort()
	).toEqual(servedRoutes.toSorted());
	expect(new Set(WHO_MAY_START.map(([, { kind }]) => kind))).toEqual(
		new Set(operationRequest.options.map(({ shape }) => shape.kind.value))
	);
});

test('every route admits exactly its roles', async () => {
	const api = await openTeamConsole();
	for (const [route, accounts] of Object.entries(WHO_MAY_CALL)) {
		const [method, pattern] = route.split(' ');
		const path = pattern.replace(/\{.+?\}/, crypto.randomUUID());
		const init = { method, body: method === 'GET' ? undefined : '{}' };
		expect(await admitted(api, path, init), route).toEqual(accounts.toSorted());
	}
});

test('every kind of operation, and its preview, admits exactly its roles', async () => {
	const api = await openTeamConsole();
	for (const [accounts, request] of WHO_MAY_START) {
		for (const path of ['/api/operations/preview', '/api/operations']) {
			const init = { method: 'POST', body: JSON.stringify(request) };
			expect(await admitted(api, path, init), init.body).toEqual(accounts.toSorted());
		}
	}
});
