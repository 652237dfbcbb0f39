import { delay, http, HttpResponse } from 'msw';
import { expect, test } from 'vitest';
import { TAG_URL } from '../support/fake-tag-service';
import { mockNetwork, network } from '../support/network';
import { connected, sync } from './setup';

mockNetwork();

const standard = {
	timestamp: '2026-01-01T00:00:00Z',
	correlationId: 'theirs',
	errorCode: 'DB_DOWN',
	errorMessage: 'pq: secret detail'
};
const { correlationId: trace_id, ...withoutId } = standard;
const json = JSON.stringify;

test.each([
	['the standard payload', 500, json({ ...standard, details: [{ a: 1 }] }), 'TAG_SERVICE_FAILED'],
	['details as an object', 400, json({ ...standard, details: { a: 1 } }), 'TAG_SERVICE_REFUSED'],
	['a trace_id', 503, json({ ...withoutId, trace_id }), 'TAG_SERVICE_UNAVAILABLE'],
	[
		'the older payload',
		500,
		json({ message: 'secret detail', errors: [{ message: 'x' }] }),
		'TAG_SERVICE_FAILED'
	],
	['an empty object', 403, '{}', 'TAG_SERVICE_DENIED'],
	['an empty 401', 401, '', 'TAG_SERVICE_DENIED'],
	['an empty 500', 500, '', 'TAG_SERVICE_FAILED'],
	['plain text', 404, 'secret detail', 'TAG_SERVICE_FAILED'],
	['a gateway’s HTML', 502, '<html>secret detail</html>', 'TAG_SERVICE_UNAVAILABLE'],
	['malformed JSON', 200, '{"data": [{"id"', 'TAG_SERVICE_FAILED'],
	['JSON of the wrong shape', 200, '{"data": {"id": 7}}', 'TAG_SERVICE_FAILED']
])('%s is logged unchanged, once at ERROR, and translated', async (_, status, body, errorCode) => {
	const { api } = await connected();
	network.use(http.post(`${TAG_URL}/tag`, () => new HttpResponse(body, { status })));
	const reply = await api.attempt({ kind: 'create_tag', text: 'new' });

	expect(reply).toMatchObject({ errorCode, isRetryable: errorCode === 'TAG_SERVICE_UNAVAILABLE' });
	expect(json(reply)).not.toContain('secret detail');
	expect(api.logs.filter(({ level }) => level === 'ERROR')).toMatchObject([
		{ correlationId: reply.correlationId, upstream: { status, body } }
	]);
	expect(await api.counts()).toEqual({});
});

test('a safe call is retried at WARN, and a write never is', async () => {
	const { api, service } = await connected();
	network.use(
		http.post(`${TAG_URL}/tag/batch/get/text`, () => HttpResponse.error(), { once: true })
	);
	await api.operate({ kind: 'create_tag', text: 'new' });
	expect(api.logs.filter(({ upstream }) => upstream)).toMatchObject([{ level: 'WARN' }]);

	let writes = 0;
	network.use(http.post(`${TAG_URL}/tag`, () => (writes++, HttpResponse.error())));
	expect(await api.attempt({ kind: 'create_tag', text: 'other' })).toMatchObject({
		isRetryable: true
	});
	expect([writes, service.texts]).toEqual([1, ['new']]);
});

test('with the service down, work on existing tags goes on, and a new tag fails as retryable', async () => {
	const { api } = await connected('a', 'b');
	network.use(http.all(`${TAG_URL}/*`, () => HttpResponse.error()));
	await api.save('i1', ['a', '$featured']);
	await api.merge(['a'], 'b');
	expect(await api.read('/api/tags/suggest?query=b&system=false')).toHaveLength(1);

	const failure = await api.attempt({
		kind: 'save_item',
		ref: 'i2',
		title: '',
		tags: ['new'],
		create_missing: true
	});
	expect(failure).toMatchObject({ errorCode: 'TAG_SERVICE_UNAVAILABLE', isRetryable: true });
	expect(api.logs.filter(({ upstream }) => upstream).map(({ level }) => level)).toEqual([
		'WARN',
		'WARN',
		'ERROR'
	]);
	expect(await api.library()).toEqual({ i1: ['$featured', 'b'] });
	expect(await api.read('/api/tag-service')).toMatchObject({ is_reachable: false });
});

test('a slow service times out, and holds up no other operation meanwhile', async () => {
	const { api } = await connected('a');
	let noteCall;
	const called = new Promise((resolve) => (noteCall = resolve));
	network.use(http.post(`${TAG_URL}/tag`, () => (noteCall(), delay('infinite'))));
	const slow = api.start({ kind: 'create_tag', text: 'new' });
	await called;
	const quick = await api.save('i1', ['a']);

	const failed = await api.finished((await slow).data);
	expect(failed.error).toMatchObject({ errorCode: 'TAG_SERVICE_UNAVAILABLE', isRetryable: true });
	expect(quick.finished_at < failed.finished_at).toBe(true);
});

test('a token that a gateway echoes stays out of the log', async () => {
	const { api } = await connected();
	network.use(
		http.post(`${TAG_URL}/tag`, ({ request }) =>
			HttpResponse.text(request.headers.get('authorization'), { status: 401 })
		)
	);
	await api.attempt({ kind: 'create_tag', text: 'new' });
	expect(json(api.logs)).toContain('Bearer [token]');
	expect(json(api.logs)).not.toContain('s3cret-token');
});

test.each([
	['no data', () => HttpResponse.json({ message: 'OK' })],
	['a 404', () => new HttpResponse(null, { status: 404 })]
])('a look-up that answers with %s has found nothing', async (_, answer) => {
	const { api, service } = await connected('kept', 'deleted');
	network.use(
		http.post(`${TAG_URL}/tag/batch/get/:by`, answer),
		http.get(`${TAG_URL}/tag/id/${service.named('deleted').id}`, answer)
	);
	await api.operate({ kind: 'create_tag', text: 'new' });
	service.remove('deleted');
	await sync(api);
	expect(service.texts).toEqual(['kept', 'new']);
	expect(await api.counts()).toEqual({ kept: 0, new: 0 });
});

test('a sync that gets fewer tags than the service counts takes those, and says that it is incomplete', async () => {
	const { api, service } = await connected('z');
	for (const text of 'abcd') service.add(text);
	const page = { number: 1, size: 2, total_records: 5 };
	network.use(
		http.get(`${TAG_URL}/tag`, () => HttpResponse.json({ data: service.tags.slice(1, 3), page }))
	);
	expect((await sync(api)).userMessage).toMatch(/incomplete.* 5 tags.* 3 tags/);
	expect(await api.counts()).toEqual({ a: 0, b: 0, z: 0 });
	expect((await api.read('/api/tag-service')).error.errorCode).toBe('TAG_SYNC_INCOMPLETE');
});

test('a sync whose second, larger reading is refused still takes the tags that it read', async () => {
	const { api, service } = await connected();
	const data = [service.add('a'), service.add('b')];
	const page = { number: 1, size: 1000, total_records: 5000 };
	network.use(
		http.get(`${TAG_URL}/tag`, ({ request }) =>
			request.url.includes('size=5000')
				? new HttpResponse('size is too large', { status: 400 })
				: HttpResponse.json({ data, page })
		)
	);
	expect(await sync(api)).toMatchObject({ errorCode: 'TAG_SYNC_INCOMPLETE' });
	expect(await api.counts()).toEqual({ a: 0, b: 0 });
	expect(json(api.logs)).toContain('size is too large');
});

test('a gateway that answers 404 to everything makes a rename fail, and retires nothing', async () => {
	const { api } = await connected('js');
	const { id, occ_lock } = await api.tag('js');
	network.use(
		http.all(`${TAG_URL}/*`, () => new HttpResponse('404 page not found', { status: 404 }))
	);
	const reply = await api.attempt({ kind: 'rename_tag', tag_id: id, text: 'javascript', occ_lock });
	expect(await api.counts()).toEqual({ js: 0 });
	expect(reply).toMatchObject({ errorCode: 'TAG_SERVICE_FAILED' });
});
