import { HttpResponse } from 'msw';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { EDITOR, openConsole } from '../support/app';
import { mockNetwork } from '../support/network';
import { behindMsr, request, TOKEN } from './msr';

mockNetwork();

const ID = '4a966973-2131-4521-be48-e3d79306a847';
const session = { id: ID, user_id: 'u1', status: 'ACTIVE', update_at: '2025-08-05T17:19:05+07:00' };
const row = { entity_id: 'e1', entity_state: { geojson: '{"type": "Point"}' }, op: 'r' };
const time = { event_timestamp: '2025-08-01T14:15:14+07:00' };
const table = { table_name: 'gis.geo_entity' };
const limits = { max_active_sessions: 10, max_playback_range: 30 };
const FILTER = 'filter_tables=a%2Cb&filter_min_timestamp=2025-08-01T00%3A00%3A00%2B07%3A00';

const GENERATIONS = {
	documented: {
		state: [{ ...row, ...time }],
		events: [{ ...row, ...time }],
		sessions: { data: [session], page: { number: 1, total_records: 1, sort: ['status,desc'] } },
		saved: { ...limits, query_work_mem_mb: 256 },
		probes: ['health', 'readiness']
	},
	later: {
		state: [{ ...row, ...table }],
		events: [{ ...row, ...table, ...time }],
		sessions: { data: null, page: { number: 1, total_records: 0, sort: null } },
		saved: { max_playback_range: 30 },
		probes: ['livez', 'readyz']
	}
};

/** Each route's least role, what it is sent, and what MSR answers. */
const routesOf = ({ state, events, sessions, saved }) => [
	['support', 'POST session', undefined, { data: session }],
	['support', `POST session/${ID}/terminate`],
	['support', `GET replay/state?timestamp=2025-08-02&${FILTER}`, undefined, { data: state }],
	['support', `GET replay/events?start=a&end=b&${FILTER}`, undefined, { data: events }],
	['support', 'GET admin/settings', undefined, { data: limits }],
	['administrator', `DELETE session/${ID}`],
	['administrator', 'PUT admin/settings', { max_playback_range: 30 }, { data: saved }],
	['administrator', 'GET admin/sessions?tenant_id=t&status=ACTIVE&page=2', undefined, sessions],
	['administrator', 'GET admin/sessions/status', undefined, { data: { active_sessions: 3 } }],
	['administrator', 'POST admin/sessions/terminate', { session_ids: [ID] }]
];

describe.each(Object.entries(GENERATIONS))('the %s MSR', (_, generation) => {
	const routes = routesOf(generation);
	const answer = ({ line }) => {
		if (generation.probes.includes(line.slice('GET '.length))) return HttpResponse.text('OK');
		const route = routes.find(([, known]) => known === line);
		if (route)
			return route[3] ? HttpResponse.json(route[3]) : new HttpResponse(null, { status: 204 });
	};

	test('gets every route with the token, correlation ID and trace, and its reply comes back unchanged', async () => {
		const { api, calls } = await behindMsr(answer);
		for (const [, line, body, expected] of routes) {
			const id = crypto.randomUUID();
			const response = await request(api, line, body, { 'x-correlation-id': id, cookie: 'a=b' });
			expect(response.status, line).toBe(expected ? 200 : 204);
			expect(await response.text()).toBe(JSON.stringify(expected) ?? '');
			const [call, ...others] = calls.splice(0);
			expect({ ...call, others }).toMatchObject({ line, body, others: [] });
			expect(call.headers).toMatchObject({
				authorization: `Bearer ${TOKEN}`,
				'x-correlation-id': id,
				traceparent: expect.stringMatching(`^00-${id.replaceAll('-', '')}-[0-9a-f]{16}-01$`)
			});
			expect(call.headers).not.toHaveProperty('cookie');
		}
	});

	test('answers a probe under either name', async () => {
		const { api } = await behindMsr(answer);
		for (const probe of ['health', 'readiness', 'livez', 'readyz'])
			expect(await api.read(`/api/msr/${probe}`)).toEqual({ status: 'ready' });
	});

	test('hears only from those whose role allows the route', async () => {
		const { api, calls } = await behindMsr(answer);
		for (const [role, line, body] of routes) {
			expect((await request(api.as(EDITOR), line, body)).status, line).toBe(403);
			const { status } = await request(api.as({ roles: ['support'] }), line, body);
			expect(status === 403, line).toBe(role === 'administrator');
		}
		expect(calls.map(({ line }) => line)).toEqual(
			routes.filter(([role]) => role === 'support').map(([, line]) => line)
		);
	});
});

test('a failing probe is not passed off by its other name', async () => {
	const { api } = await behindMsr(
		({ line }) => new HttpResponse('', { status: line === 'GET readiness' ? 503 : 200 })
	);
	expect(await api.send('/api/msr/readiness')).toMatchObject({ status: 503 });
});

test('a write that is answered with an empty 200 has succeeded', async () => {
	const { api } = await behindMsr(() => new HttpResponse(''));
	expect(await request(api, 'POST admin/sessions/terminate', {})).toMatchObject({ status: 204 });
});

test('only the contract is forwarded, and only when MSR is the source', async () => {
	const { api, calls } = await behindMsr(() => HttpResponse.json({ data: limits }));
	for (const [line, status] of [
		['GET metrics', 404],
		['GET session', 405],
		['POST session/..%2Fadmin%2Fsessions/terminate', 404],
		['PUT admin/settings', 400],
		['GET admin/settings?source=other', 400],
		['GET admin/settings?source=builtin', 200]
	])
		expect((await request(api, line)).status, line).toBe(status);
	expect(await api.read('/services/msr/admin/settings')).toMatchObject({ max_active_sessions: 5 });
	expect(await api.read('/api/msr/admin/settings?source=msr')).toEqual(limits);
	expect(calls).toMatchObject([{ line: 'GET admin/settings' }]);
	expect(await api.read('/api/msr/sources')).toEqual(['msr', 'builtin']);

	const alone = await openConsole();
	expect(await alone.read('/api/msr/sources')).toEqual(['builtin']);
	expect(await alone.post('/api/msr/session?source=msr')).toMatchObject({
		errorCode: 'MSR_NOT_SET'
	});
});

test('a state that keeps arriving is not cut off by the time-out', async () => {
	let body;
	const stream = new ReadableStream({ start: (controller) => void (body = controller) });
	let signal;
	const { api } = await behindMsr((call) => ((signal = call.signal), new Response(stream)));
	vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
	onTestFinished(() => vi.useRealTimers());
	body.enqueue(new TextEncoder().encode('{"data":['));
	const response = await request(api, 'GET replay/state');
	vi.advanceTimersByTime(301_000);
	vi.useRealTimers();
	body.enqueue(new TextEncoder().encode(']}'));
	body.close();
	expect([signal.aborted, await response.json()]).toEqual([false, { data: [] }]);
});
