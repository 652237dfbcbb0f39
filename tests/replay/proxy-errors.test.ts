import { HttpResponse } from 'msw';
import { expect, test } from 'vitest';
import { MSR_ACTIONS } from '$lib/contract/msr';
import { mockNetwork } from '../support/network';
import { behindMsr, request, TOKEN } from './msr';

mockNetwork();

const json = JSON.stringify;
const STATE = 'GET replay/state';
const EVENTS = 'GET replay/events';
const OPEN = 'POST session';
const SECRET = 'pq: secret detail';

/** A function that makes MSR fail in one way, checks the log, and gives what the user is told. */
async function failingMsr() {
	let answer;
	const { api } = await behindMsr(() => answer());
	return async (line, status, body) => {
		const type = body.startsWith('<') ? 'text/html' : 'application/json';
		answer = () => new HttpResponse(body, { status, headers: { 'content-type': type } });
		api.logs.length = 0;
		const failure = await (await request(api, line, /^PUT/.test(line) ? {} : undefined)).json();
		expect(json(failure)).not.toContain(SECRET);
		expect(api.logs.filter(({ level }) => level === 'ERROR')).toMatchObject([
			{ correlationId: failure.correlationId, upstream: { service: 'MSR', status, body } }
		]);
		return failure;
	};
}

test('each of MSR’s codes gets a plain message that says what to do, in both coded payloads', async () => {
	const fail = await failingMsr();
	const codes = [
		['SESSION_LIMIT_REACHED', OPEN, 429, false, /End one/],
		['SESSION_CREATION_FAILED', OPEN, 500, true, /Try again in a moment/],
		['SESSION_REQUIRED', STATE, 400, false, /Start one/],
		['SESSION_TERMINATED', EVENTS, 403, false, /Start a new one/],
		['NETWORK_ERROR', STATE, 500, true, /Check the connection/],
		['INTERNAL_SERVER_ERROR', STATE, 500, false, /give support the correlation ID/],
		['TIMESTAMP_OUT_OF_RANGE', STATE, 400, false, /Choose a different one/],
		['INVALID_PLAYBACK_WINDOW', EVENTS, 400, false, /Choose a shorter one/],
		['UNAUTHORIZED', STATE, 401, false, /Sign in again/]
	];
	expect(codes.map(([code]) => code)).toEqual(Object.keys(MSR_ACTIONS));
	for (const [errorCode, line, status, isRetryable, advice] of codes) {
		for (const form of [
			{ correlationId: 'theirs', details: [{ message: SECRET }] },
			{ trace_id: 'theirs', details: { cause: SECRET } }
		]) {
			expect(
				await fail(line, status, json({ ...form, errorCode, errorMessage: SECRET }))
			).toMatchObject({ errorCode, isRetryable, userMessage: expect.stringMatching(advice) });
		}
	}
});

test('a failure with no code is known by its route, status and words', async () => {
	const fail = await failingMsr();
	const older = (message) => json({ message: 'Failed', errors: [{ message }] });
	for (const [line, status, body, errorCode] of [
		[OPEN, 400, older('maximum active sessions reached'), 'SESSION_LIMIT_REACHED'],
		[OPEN, 429, '', 'SESSION_LIMIT_REACHED'],
		[OPEN, 500, older(SECRET), 'SESSION_CREATION_FAILED'],
		[STATE, 400, older('no active session'), 'SESSION_REQUIRED'],
		[EVENTS, 403, older('session was terminated'), 'SESSION_TERMINATED'],
		[STATE, 400, older('future timestamps are not supported'), 'TIMESTAMP_OUT_OF_RANGE'],
		[STATE, 400, older('session start is outside MAX_PLAYBACK_RANGE'), 'TIMESTAMP_OUT_OF_RANGE'],
		[EVENTS, 400, older('playback window is too long'), 'INVALID_PLAYBACK_WINDOW'],
		['DELETE session/s1', 404, '{}', 'SESSION_NOT_FOUND'],
		['PUT admin/settings', 400, json({ errorCode: 'NEW', errorMessage: SECRET }), 'MSR_REFUSED'],
		['GET admin/sessions', 403, '', 'INSUFFICIENT_PERMISSIONS'],
		[STATE, 401, '', 'UNAUTHORIZED'],
		[STATE, 500, '', 'MSR_FAILED'],
		[STATE, 404, SECRET, 'MSR_FAILED'],
		[OPEN, 502, `<html>${SECRET}</html>`, 'NETWORK_ERROR'],
		[STATE, 200, `<html>${SECRET}</html>`, 'MSR_FAILED'],
		['GET readyz', 200, `<html>${SECRET}</html>`, 'MSR_FAILED'],
		['GET admin/settings', 200, '{"data": {"max', 'MSR_FAILED'],
		['GET admin/settings', 302, '', 'MSR_FAILED']
	])
		expect(await fail(line, status, body), `${line} ${body}`).toMatchObject({ errorCode });
});

test('a passing fault is retried for a read, and never for a state or a write', async () => {
	let faults = 1;
	const { api, calls } = await behindMsr(() =>
		faults-- > 0 ? HttpResponse.error() : HttpResponse.json({ data: [] })
	);
	expect(await api.read('/api/msr/replay/events')).toEqual([]);
	faults = 1;
	expect(await api.send('/api/msr/replay/state')).toMatchObject({ isRetryable: true });
	faults = 1;
	expect(await api.post('/api/msr/session')).toMatchObject({
		errorCode: 'NETWORK_ERROR',
		isRetryable: true
	});
	expect(calls.map(({ line }) => line)).toEqual([
		'GET replay/events',
		'GET replay/events',
		STATE,
		OPEN
	]);
});

test('a token that a gateway echoes stays out of the log', async () => {
	const { api } = await behindMsr(
		({ headers }) => new HttpResponse(headers.authorization, { status: 401 })
	);
	await api.post('/api/msr/session');
	expect(json(api.logs)).toContain('Bearer [token]');
	expect(json(api.logs)).not.toContain(TOKEN);
});
