import { http, HttpResponse } from 'msw';
import { expect, test } from 'vitest';
import { connected, startTagService } from '../tag-service/setup';
import { openConsole } from '../support/app';
import { TAG_URL } from '../support/fake-tag-service';
import { mockNetwork, network } from '../support/network';
import { lookUp } from './setup';

mockNetwork();

test('a service’s failure is traced with each call and its reply, without the token', async () => {
	const { api } = await connected();
	network.use(
		http.post(`${TAG_URL}/tag`, ({ request }) =>
			HttpResponse.text(`No JSON\0 for ${request.headers.get('authorization')}`)
		)
	);
	const { correlationId } = await api.attempt({ kind: 'create_tag', text: 'a' });
	const { timeline } = (await lookUp(api, correlationId)).data;
	const { calls, cause } = timeline.find(({ kind }) => kind === 'operation');
	expect(calls).toContainEqual(
		expect.objectContaining({ method: 'POST', path: '/tag', status: 200, has_failed: true })
	);
	expect(cause.reply).toBe('No JSON\uFFFD for Bearer [token]');
	expect(JSON.stringify(api.logs)).not.toContain('s3cret-token');
});

test('an import keeps its first and last calls, and counts the rest', async () => {
	const { api, service } = await connected();
	const body = `ref,tags\n${Array.from({ length: 60 }, (_, n) => `i${n},tag${n}`).join('\n')}`;
	const { data } = await api.send('/api/imports', { method: 'POST', body });
	const { correlation_id } = await api.finished(data);
	const { timeline } = (await lookUp(api, correlation_id)).data;
	const { calls, calls_omitted } = timeline.find(({ kind }) => kind === 'operation');
	expect(calls).toHaveLength(30);
	expect(calls.length + calls_omitted).toBe(
		service.requests.filter(({ headers }) => headers.get('x-correlation-id') === correlation_id)
			.length
	);
});

test('a background sync that fails is listed, and is not blamed on whoever set it off', async () => {
	startTagService();
	network.use(http.get(`${TAG_URL}/tag`, () => HttpResponse.text('Broken', { status: 500 })));
	const api = await openConsole({ TAG_URL });
	await api.read('/api/tags');
	await api.app.tagService.idle();

	const [failure] = await api.read('/api/support/failures');
	expect(failure).toMatchObject({ kind: 'sync', person: null });
	expect((await lookUp(api, failure.correlation_id)).data.timeline).toMatchObject([
		{ calls: [{ status: 500 }], cause: { reply: 'Broken' } }
	]);
	expect(await api.read('/api/support/my-errors')).toEqual([]);
});
