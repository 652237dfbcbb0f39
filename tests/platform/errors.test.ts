import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sql } from 'kysely';
import { expect, onTestFinished, test } from 'vitest';
import { openConsole, openOwnConsole } from '../support/app';

function messagesFile(content) {
	const folder = mkdtempSync(join(tmpdir(), 'messages-'));
	onTestFinished(() => rmSync(folder, { recursive: true }));
	writeFileSync(join(folder, 'messages.json'), content);
	return join(folder, 'messages.json');
}

test('a refusal is logged once at WARN, under the caller’s correlation ID and without its token', async () => {
	const api = await openOwnConsole();
	const correlationId = crypto.randomUUID();
	const headers = { 'x-correlation-id': correlationId, authorization: 'Bearer s3cret' };
	const reply = await api.attempt({ kind: 'restore_tags', tag_ids: ['none'] }, headers);
	expect(reply).toMatchObject({
		status: 404,
		correlationId,
		isRetryable: false,
		errorCode: 'TAG_NOT_FOUND'
	});
	expect(reply.headers.get('x-correlation-id')).toBe(correlationId);
	expect(api.logs).toMatchObject([{ level: 'WARN', correlationId, errorCode: 'TAG_NOT_FOUND' }]);
	expect(JSON.stringify(api.logs)).not.toContain('s3cret');
});

test('a correlation ID that is no UUID is replaced', async () => {
	const api = await openConsole();
	const { headers } = await api.send('/livez', { headers: { 'x-correlation-id': 'mine' } });
	expect(headers.get('x-correlation-id')).toMatch(/^[0-9a-f-]{36}$/);
});

test('an unforeseen failure is logged at ERROR with its stack, and shows nothing of it', async () => {
	const api = await openOwnConsole();
	await api.save('i1', ['a']);
	await sql`alter table item__tag rename to elsewhere`.execute(api.app.db);
	const write = { kind: 'save_item', ref: 'i2', title: '', tags: ['b'], create_missing: true };
	for (const reply of [await api.send('/api/items'), await api.attempt(write)]) {
		expect(reply).toMatchObject({ status: 500, errorCode: 'INTERNAL_SERVER_ERROR' });
		expect(JSON.stringify(reply)).not.toContain('item__tag');
		expect(
			api.logs.filter(({ correlationId }) => correlationId === reply.correlationId)
		).toMatchObject([{ level: 'ERROR', err: { stack: expect.stringContaining('item__tag') } }]);
	}
	expect(await api.counts()).toEqual({ a: 1 });
});

test.each([
	['{"kind":', 400, 'MALFORMED_JSON'],
	['null', 400, 'INVALID_INPUT'],
	['{"kind":"explode"}', 400, 'INVALID_INPUT'],
	['{"kind":"create_tag","text":"a","reason":"\\u0000"}', 400, 'INVALID_INPUT'],
	['{"kind":"undo","operation_id":"1"}', 404, 'OPERATION_NOT_FOUND']
])('the body %s gives %i', async (body, status, errorCode) => {
	const api = await openConsole();
	expect(await api.send('/api/operations', { method: 'POST', body })).toMatchObject({
		status,
		errorCode
	});
});

test('wrong addresses, methods, queries and sizes get the standard payload', async () => {
	const api = await openConsole();
	expect(await api.send('/api/nothing')).toMatchObject({
		status: 404,
		errorCode: 'ROUTE_NOT_FOUND'
	});
	for (const id of ['%00', '%', '%E0%A4'])
		expect(await api.send(`/api/tags/${id}`)).toMatchObject({ status: 404 });
	expect(await api.send('/api/tags', { method: 'DELETE' })).toMatchObject({ status: 405 });
	for (const query of [
		'tags?query=%00',
		'tags?status=odd',
		'tags/resolve',
		'operations?from=yesterday'
	]) {
		expect(await api.send(`/api/${query}`)).toMatchObject({
			status: 400,
			errorCode: 'INVALID_INPUT'
		});
	}
	expect(await api.attempt({ padding: 'x'.repeat(1 << 20) })).toMatchObject({
		status: 413,
		userMessage: expect.stringContaining('1 MB')
	});
});

test('MESSAGES_FILE overrides messages by code, and a broken one stops the start', async () => {
	const api = await openConsole({
		MESSAGES_FILE: messagesFile('{"TAG_NAME_TAKEN": "{name} est pris."}')
	});
	await api.operate({ kind: 'create_tag', text: '{tag} $&' });
	expect((await api.attempt({ kind: 'create_tag', text: '{tag} $&' })).userMessage).toBe(
		'“{tag} $&” est pris.'
	);
	await expect(openConsole({ MESSAGES_FILE: messagesFile('[') })).rejects.toThrow(
		/^MESSAGES_FILE must/
	);
});

test('a browser’s error report is logged with its page and user agent', async () => {
	const api = await openOwnConsole();
	await api.post(
		'/api/client-errors',
		{ message: 'x is undefined', page: '/aoh/tags' },
		{ 'user-agent': 'UA' }
	);
	expect(api.logs[0]).toMatchObject({
		level: 'ERROR',
		userAgent: 'UA',
		browserError: { page: '/aoh/tags' }
	});
});

test.each(['/api/operations', '/api/imports'])(
	'a client that hangs up while sending to %s is not logged as a fault of ours',
	async (path) => {
		const api = await openOwnConsole();
		const hangUp = Object.assign(new Error('aborted'), { code: 'ECONNRESET' });
		const body = new ReadableStream({ pull: (controller) => controller.error(hangUp) });
		expect(await api.send(path, { method: 'POST', body })).toMatchObject({
			errorCode: 'REQUEST_CANCELLED'
		});
		expect(api.logs.filter(({ level }) => level === 'ERROR')).toEqual([]);
	}
);
