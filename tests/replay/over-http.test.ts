import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, inject, onTestFinished, test } from 'vitest';
import { launch } from '../launcher/support';
import { openConsole, openOwnConsole } from '../support/app';
import { eventsBetween, stateAt, summarised } from './player';

function launchOn(DATABASE_SCHEMA, settings = {}) {
	return launch({ DATABASE_URL: inject('databaseUrl'), DATABASE_SCHEMA, ...settings });
}

/** The built command before an MSR whose replies the test writes by hand. */
async function proxy() {
	const msr = createServer().listen(0, '127.0.0.1');
	await once(msr, 'listening');
	onTestFinished(() => msr.close().closeAllConnections());
	const MSR_URL = `http://127.0.0.1:${msr.address().port}`;
	const command = launchOn(`test_${crypto.randomUUID()}`, { MSR_URL });
	const address = await command.address;

	async function ask() {
		const cancel = new AbortController();
		const answer = fetch(`${address}/api/msr/replay/state`, { signal: cancel.signal });
		const [, upstream] = await once(msr, 'request');
		return { answer, upstream, cancel: () => cancel.abort() };
	}

	/** A request whose first bytes have come through, while MSR's reply is still open. */
	async function begin() {
		const call = await ask();
		call.upstream.writeHead(200, { 'content-type': 'application/json' }).write('{"data":[');
		const response = await call.answer;
		const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
		expect(await reader.read()).toMatchObject({ value: '{"data":[' });
		return { ...call, reader, correlationId: response.headers.get('x-correlation-id') };
	}

	const errors = () =>
		command.lines.filter((line) => line.includes('"ERROR"')).map((line) => JSON.parse(line));
	return { ask, begin, errors };
}

test('state is streamed, a cancelled request is cancelled upstream, and only a broken one is an error', async () => {
	const { ask, begin, errors } = await proxy();

	const whole = await begin();
	whole.upstream.end(']}');
	expect(await whole.reader.read()).toMatchObject({ value: ']}' });
	expect(await whole.reader.read()).toMatchObject({ done: true });

	for (const start of [ask, begin]) {
		const { answer, upstream, cancel } = await start();
		cancel();
		await Promise.all([once(upstream, 'close'), answer.catch(() => {})]);
		expect(upstream.writableEnded).toBe(false);
	}

	const { upstream, reader, correlationId } = await begin();
	upstream.destroy();
	await expect(reader.read()).rejects.toThrow('terminated');
	await expect.poll(errors).toMatchObject([
		{
			correlationId,
			errorCode: 'NETWORK_ERROR',
			upstream: { path: '/replay/state', problem: expect.stringContaining('closed') }
		}
	]);
});

test('one Tagwright replays another, whose /services/msr is its MSR_URL', async () => {
	const origin = await openOwnConsole();
	await origin.seed({ i1: ['car'], i2: ['auto'] });
	const before = new Date().toISOString();
	const address = await launch(origin.store).address;
	await origin.merge(['auto'], 'car');
	const after = new Date().toISOString();
	const api = await openConsole({ MSR_URL: `${address}/services/msr` });

	expect(await api.read('/api/msr/readiness')).toEqual({ status: 'ready' });
	expect(await api.send('/api/msr/replay/state')).toMatchObject({ errorCode: 'SESSION_REQUIRED' });
	const { data: session } = await api.post('/api/msr/session');
	expect(summarised(await stateAt(api, before)).counts).toEqual({ car: 1, auto: 1 });
	expect(summarised(await stateAt(api, after)).library).toEqual({ i1: ['car'], i2: ['car'] });
	expect(await eventsBetween(api, before, after)).toEqual(
		await eventsBetween(origin, before, after)
	);
	expect(await api.send('/api/msr/replay/state?timestamp=2999-01-01T00:00:00Z')).toMatchObject({
		errorCode: 'TIMESTAMP_OUT_OF_RANGE'
	});

	await api.fetch('/api/msr/admin/sessions/terminate', {
		method: 'POST',
		body: JSON.stringify({ session_ids: [session.id] })
	});
	expect(await api.send('/api/msr/replay/state')).toMatchObject({
		status: 403,
		errorCode: 'SESSION_TERMINATED'
	});
	const direct = await fetch(`${address}/services/msr/replay/state`);
	expect(await direct.json()).toMatchObject({
		errorCode: 'SESSION_TERMINATED',
		errorMessage: expect.stringMatching(/^GET \/services\/msr\/replay\/state: .* terminated/)
	});
});
