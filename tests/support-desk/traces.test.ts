import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { EDITOR, openConsole, openOwnConsole } from '../support/app';
import { holdTenant } from '../support/hold-tenant';
import { idOf, lookUp, reportFromBrowser, storedTraces } from './setup';

test('a failure is found at once, by the whole text of its toast in any case, with its cause', async () => {
	const api = await openConsole({ LOG_LEVEL: 'silent' });
	await sql`alter table item rename to elsewhere`.execute(api.app.db);
	const headers = { 'x-page-path': '/aoh/items' };
	const { correlationId, userMessage } = await api.as(EDITOR).send('/api/items?q=a', { headers });

	const pasted = `${userMessage}\nCorrelation ID:\n${correlationId}\nTag ${crypto.randomUUID()}`;
	const { data } = await lookUp(api, pasted.toUpperCase());
	expect(data).toMatchObject({
		correlation_id: correlationId,
		failure: { user_message: userMessage, next_step: expect.stringContaining('Copy the report') },
		timeline: [
			{
				person: { id: 'editor', name: 'An editor' },
				page: '/aoh/items',
				request: { method: 'GET', path: '/api/items?q=a', status: 500 },
				cause: { summary: 'relation "item" does not exist', stack: expect.stringMatching(/42P01/) }
			}
		]
	});
});

test('writes are traced, and reads are not, even those sent as POST', async () => {
	const api = await openOwnConsole();
	const request = { kind: 'create_tag', text: 'a' };
	const reads = [
		await api.send('/api/tags'),
		await api.post('/api/operations/preview', request),
		await api.post('/api/items/facets', { filter: {} }),
		await api.post('/services/tag/tag/batch/get/text', ['a']),
		await api.send('/api/imports?dry_run=true', { method: 'POST', body: 'ref,tags\ni1,a' })
	];
	expect(reads.map(({ status }) => status)).toEqual([200, 200, 200, 200, 200]);
	expect(await storedTraces(api)).toEqual([]);
	expect(await lookUp(api, idOf(reads[0]))).toMatchObject({
		status: 404,
		userMessage: expect.stringContaining('older than the 30 days')
	});

	const { id, correlation_id } = await api.operate(request);
	expect((await lookUp(api, correlation_id)).data).toMatchObject({
		timeline: [
			{ kind: 'request', operation_id: id },
			{ kind: 'operation', operation_id: id }
		],
		operations: [{ id, status: 'done' }],
		failure: null
	});
});

test('an operation that fails after its 202 is traced, and either replica can tell why', async () => {
	const api = await openOwnConsole();
	const replica = await api.openAgain();
	await api.save('i1', ['a']);
	const release = await holdTenant(api);
	const started = await api.start({ kind: 'save_item', ref: 'i2', title: '', tags: ['a'] });
	expect(started.status).toBe(202);
	await sql`alter table item__tag add constraint closed check (false) not valid`.execute(
		api.app.db
	);
	release();
	await replica.finished(started.data);
	await api.app.traces.flush();

	expect((await lookUp(replica, idOf(started))).data).toMatchObject({
		timeline: [
			{ request: { status: 202 }, failure: null },
			{ kind: 'operation', cause: { stack: expect.stringContaining('constraint: closed') } }
		],
		operations: [{ status: 'failed' }],
		failure: { error_code: 'INTERNAL_SERVER_ERROR' }
	});
	expect(await replica.read('/api/support/my-errors')).toHaveLength(1);
});

test('requests that share an ID make one timeline, across replicas and a shutdown', async () => {
	const api = await openOwnConsole();
	const replica = await api.openAgain();
	const id = crypto.randomUUID();
	await replica.send('/api/tags/first', { headers: { 'x-correlation-id': id.toUpperCase() } });
	await replica.app.close();
	await api.send('/api/tags/second', { headers: { 'x-correlation-id': id } });
	const { timeline } = (await lookUp(api, id)).data;
	expect(timeline.map(({ request }) => request.path)).toEqual([
		'/api/tags/first',
		'/api/tags/second'
	]);
});

test('failures are listed once each, grouped by code, and filtered by person, code and time', async () => {
	const api = await openOwnConsole();
	const editor = api.as(EDITOR);
	await api.operate({ kind: 'create_tag', text: 'a' });
	await api.attempt({ kind: 'create_tag', text: 'a' });
	const taken = await editor.attempt({ kind: 'create_tag', text: 'a' });
	const report = await reportFromBrowser(editor, { stack: 'at \0 \ud800 render' });

	const list = (query = '') => api.send(`/api/support/failures?${query}`);
	expect(await list()).toMatchObject({
		page: { total_records: 3 },
		codes: [
			{ error_code: 'TAG_NAME_TAKEN', count: 2 },
			{ error_code: 'BROWSER_ERROR', count: 1 }
		],
		people: [{ id: 'editor' }, { id: 'local' }]
	});
	expect(await list('person=editor&code=TAG_NAME_TAKEN')).toMatchObject({
		data: [{ correlation_id: taken.correlationId }],
		page: { total_records: 1 }
	});
	expect((await list('from=2999-01-01T00:00:00Z')).data).toEqual([]);
	expect((await list('to=2001-01-01T00:00:00Z')).data).toEqual([]);
	expect((await lookUp(api, idOf(report))).data.timeline).toMatchObject([
		{ kind: 'browser', page: '/aoh/tags', cause: { stack: 'at \uFFFD \uFFFD render' } }
	]);

	const occurred_at = expect.any(String);
	expect(await editor.read('/api/support/my-errors')).toEqual([
		{ correlation_id: idOf(report), occurred_at, user_message: expect.stringMatching(/Reload/) },
		{ correlation_id: taken.correlationId, occurred_at, user_message: taken.userMessage }
	]);
	expect(await list('from=yesterday')).toMatchObject({ status: 400 });
});

test('a flood of browser reports is refused and leaves no traces, for that person alone', async () => {
	const api = await openOwnConsole();
	for (let sent = 0; sent < 120; sent++) await reportFromBrowser(api);
	expect(await reportFromBrowser(api)).toMatchObject({ status: 429, errorCode: 'RATE_LIMITED' });
	expect(await storedTraces(api)).toHaveLength(120);
	expect(await reportFromBrowser(api.as(EDITOR))).toMatchObject({ status: 200 });
});
