import { sql } from 'kysely';
import { afterEach, expect, test, vi } from 'vitest';
import * as client from '$lib/features/replay/client';
import { Session } from '$lib/features/replay/playback/session';
import { openOwnConsole } from '../support/app';

async function connect() {
	const api = await openOwnConsole();
	vi.stubGlobal('location', new URL('http://localhost:3000/aoh/msr'));
	vi.stubGlobal('fetch', (path, { headers, method, body }) =>
		api.fetch(path, { method, body, headers: Object.fromEntries(headers) })
	);
	return api;
}

afterEach(() => {
	vi.unstubAllGlobals();
	client.configureMsrErrorHandling({});
});

test('the client opens a session, and reads the range, a state and events', async () => {
	const api = await connect();
	const { sessionId } = await client.createSession();
	const start = new Date();
	await api.save('Closures', ['js']);
	const range = await client.getPlaybackRange();
	expect(range).toMatchObject({ maxDays: 3650, earliestValidDate: undefined });

	const end = new Date(range.endDate);
	const filter = { tables: ['tagwright.item'], since: new Date('2999-01-01') };
	expect(await client.getReplayEvents(start, end, { filter })).toContainEqual({
		...{ tableName: 'tagwright.tag', operation: 'create', timestamp: expect.any(Date) },
		entityId: (await api.tag('js')).id,
		entityState: expect.objectContaining({ text: 'js' })
	});
	expect(await client.getInitialState(end)).toContainEqual(
		expect.objectContaining({ tableName: 'tagwright.item', operation: 'read' })
	);
	await client.terminateSession(sessionId);
	expect(await api.read('/api/msr/admin/sessions/status')).toEqual({ active_sessions: 0 });
});

test('the error hook hears of a failure with its suggested action, and can silence it', async () => {
	await connect();
	const onError = vi.fn();
	client.configureMsrErrorHandling({
		onError,
		defaultOptions: { showToast: false, throwError: false }
	});

	expect(await client.getInitialState(new Date())).toBeUndefined();
	expect(onError).toHaveBeenCalledExactlyOnceWith(
		expect.objectContaining({
			code: 'SESSION_REQUIRED',
			action: 'create_session',
			isRetryable: false
		}),
		expect.objectContaining({ operation: 'get_initial_state' }),
		{ showToast: false, logError: false, throwError: false }
	);
	await expect(client.getInitialState(new Date(), { throwError: true })).rejects.toThrow(
		'no active replay session'
	);
});

/** Two tabs of one browser whose session has expired, and been replaced by the first of them. */
async function tabsOnSecondSession() {
	const api = await connect();
	const stored = new Map();
	vi.stubGlobal('localStorage', {
		getItem: (key) => stored.get(key),
		setItem: (key, text) => stored.set(key, text)
	});
	const [first, second] = [new Session('builtin'), new Session('builtin')];
	const read = (tab) => tab.use(() => client.getInitialState(new Date(), tab.options));
	const expire = () =>
		sql`update replay_session set last_seen_at = now() - interval '1 hour'`.execute(api.app.db);
	const active = () => api.read('/api/msr/admin/sessions?status=ACTIVE');
	const close = async () => {
		for (const tab of [first, second]) tab.release();
		await expect.poll(active).toEqual([]);
	};
	for (const tab of [first, second]) await read(tab);
	await expire();
	await read(first);
	return { api, readInOther: () => read(second), expire, active, close };
}

test('the last tab releases the session that another tab opened', async () => {
	const { active, close } = await tabsOnSecondSession();
	expect(await active()).toHaveLength(1);
	await close();
});

test('a session that another tab opened is replaced when it expires', async () => {
	const { readInOther, expire, active, close } = await tabsOnSecondSession();
	await expire();
	await readInOther();
	expect(await active()).toHaveLength(1);
	await close();
});

test('a session that another tab opened is not replaced when an administrator deletes it', async () => {
	const { api, readInOther, active, close } = await tabsOnSecondSession();
	await api.fetch(`/api/msr/session/${(await active())[0].id}`, { method: 'DELETE' });
	await expect(readInOther()).rejects.toMatchObject({ failure: { errorCode: 'SESSION_REQUIRED' } });
	expect(await active()).toEqual([]);
	await close();
});
