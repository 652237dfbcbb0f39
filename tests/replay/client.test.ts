import { afterEach, expect, test, vi } from 'vitest';
import * as client from '$lib/features/replay/client';
import { openConsole } from '../support/app';

async function connect() {
	const api = await openConsole();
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
