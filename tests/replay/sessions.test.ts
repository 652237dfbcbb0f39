import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { EDITOR, openConsole, openOwnConsole } from '../support/app';

const SUPPORT = { id: 'support', name: 'Support', roles: ['support'] };
const daysAgo = (days) => new Date(Date.now() - days * 86_400_000).toISOString();
const put = (api, body) =>
	api.send('/api/msr/admin/settings', { method: 'PUT', body: JSON.stringify(body) });
const terminate = (api, id) => api.fetch(`/api/msr/session/${id}/terminate`, { method: 'POST' });

test('a person has one session, and the cap holds until one ends or goes idle', async () => {
	const api = await openOwnConsole();
	await put(api, { max_active_sessions: 1 });
	const [first, second] = await Promise.all([
		api.post('/api/msr/session'),
		api.post('/api/msr/session')
	]);
	expect(second.data.id).toBe(first.data.id);
	const support = api.as(SUPPORT);
	expect(await support.post('/api/msr/session')).toMatchObject({
		errorCode: 'SESSION_LIMIT_REACHED'
	});
	expect(await terminate(support, first.data.id)).toMatchObject({ status: 404 });

	await sql`update replay_session set last_seen_at = now() - interval '11 minutes'`.execute(
		api.app.db
	);
	expect(await api.send('/api/msr/replay/state')).toMatchObject({
		status: 400,
		errorCode: 'SESSION_REQUIRED'
	});
	const { data } = await support.post('/api/msr/session');
	expect(await terminate(support, data.id)).toMatchObject({ status: 204 });
	expect(await api.read('/api/msr/admin/sessions/status')).toEqual({ active_sessions: 0 });
});

test('an administrator lists, terminates and deletes sessions, in their own tenant only', async () => {
	const api = await openConsole();
	const support = api.as(SUPPORT);
	const { id } = (await support.post('/api/msr/session')).data;
	const other = api.as({ tenantId: 'other' });
	const terminateAs = (admin) =>
		admin.fetch('/api/msr/admin/sessions/terminate', {
			method: 'POST',
			body: JSON.stringify({ session_ids: [id] })
		});
	await terminateAs(other);
	expect(await other.read('/api/msr/admin/sessions?tenant_id=local')).toEqual([]);
	expect(await api.send('/api/msr/admin/sessions?status=ACTIVE&sort=last_seen_at')).toMatchObject({
		data: [{ id, user_id: 'support' }],
		page: { total_records: 1, count: 1, sort: ['last_seen_at,desc'] }
	});

	await terminateAs(api);
	expect(await support.send('/api/msr/replay/state')).toMatchObject({
		status: 403,
		errorCode: 'SESSION_TERMINATED'
	});
	expect(await api.fetch(`/api/msr/session/${id}`, { method: 'DELETE' })).toMatchObject({
		status: 204
	});
	expect(await api.read('/api/msr/admin/sessions')).toEqual([]);
	expect(await support.send('/api/msr/admin/sessions')).toMatchObject({ status: 403 });
	expect(await api.as(EDITOR).post('/api/msr/session')).toMatchObject({ status: 403 });
});

test('the settings bound what can be played, and only those that are honoured are offered', async () => {
	const api = await openConsole();
	await api.post('/api/msr/session');
	const outOfRange = { status: 400, errorCode: 'TIMESTAMP_OUT_OF_RANGE' };
	const state = (days) => api.send(`/api/msr/replay/state?timestamp=${daysAgo(days)}`);
	const events = (from, to) =>
		api.send(`/api/msr/replay/events?start=${daysAgo(from)}&end=${daysAgo(to)}`);

	await put(api, { max_playback_range: 7 });
	expect(await Promise.all([state(8), state(6), state(-1)])).toMatchObject([
		outOfRange,
		{ status: 200 },
		outOfRange
	]);
	expect(await events(1, -1)).toMatchObject({ status: 200 });
	for (const window of [events(1, 2), events(6, -6)])
		expect(await window).toMatchObject({ errorCode: 'INVALID_PLAYBACK_WINDOW' });

	const earliest_valid_timestamp = daysAgo(3);
	expect((await put(api, { earliest_valid_timestamp })).data).toEqual({
		max_active_sessions: 5,
		max_playback_range: 7,
		earliest_valid_timestamp
	});
	expect(await events(4, 0)).toMatchObject(outOfRange);
	for (const body of [{ query_work_mem_mb: 256 }, { max_active_sessions: 0 }])
		expect(await put(api, body)).toMatchObject({ status: 400 });
	expect(await api.send('/api/msr/replay/state?timestamp=Tuesday')).toMatchObject({
		errorCode: 'INVALID_INPUT'
	});
});
