import { delay, http, HttpResponse } from 'msw';
import { expect, test } from 'vitest';
import { applying, edit, merge, propose } from '../proposals/support';
import { TAG_URL } from '../support/fake-tag-service';
import { cutOffRunningOperations } from '../support/hold-tenant';
import { expectSoundStore } from '../support/invariants';
import { mockNetwork, network } from '../support/network';
import { connected, sync } from './setup';

mockNetwork();

const writesTo = (service) =>
	service.requests
		.filter(({ method, path }) => method !== 'GET' && !path.includes('/batch/'))
		.map(({ method }) => method);

async function renaming(api, name, text) {
	const { id, occ_lock } = await api.tag(name);
	return { kind: 'rename_tag', tag_id: id, occ_lock, text };
}

test('a creation goes to the service first, with the token, the correlation ID and a traceparent', async () => {
	const { api, service } = await connected();
	const correlationId = crypto.randomUUID();
	const { data } = await api.attempt(
		{ kind: 'create_tag', text: 'ci/cd', description: 'Pipelines' },
		{ 'x-correlation-id': correlationId }
	);
	const { result } = await api.finished(data);
	expect(service.tags).toMatchObject([
		{ id: result.tag_id, text: 'ci/cd', description: 'Pipelines' }
	]);
	expect(
		Object.fromEntries(service.requests.find(({ path }) => path === '/tag').headers)
	).toMatchObject({
		authorization: 'Bearer s3cret-token',
		'x-correlation-id': correlationId,
		traceparent: expect.stringMatching(`^00-${correlationId.replaceAll('-', '')}-[0-9a-f]{16}-01$`)
	});
	await sync(api);
	expect(await api.read('/api/operations')).toHaveLength(1);
});

test('renames, descriptions and their undos go through; a preview does not', async () => {
	const { api, service } = await connected('todo');
	await api.preview(await renaming(api, 'todo', 'backlog'));
	expect(writesTo(service)).toEqual([]);

	const rename = await api.rename('todo', 'backlog');
	const { id, occ_lock } = await api.tag('backlog');
	const described = await api.operate({
		kind: 'update_tag',
		tag_id: id,
		occ_lock,
		description: 'Later'
	});
	expect(service.tags).toMatchObject([{ text: 'backlog', description: 'Later' }]);
	await api.undo(rename);
	await api.undo(described);
	expect(service.tags).toMatchObject([{ id, text: 'todo', description: '', occ_lock: 4 }]);
});

test('an edit over an outside change is refused as stale, and shows that change', async () => {
	const { api, service } = await connected('todo');
	const request = await renaming(api, 'todo', 'backlog');
	service.change('todo', { text: 'later' });
	expect(await api.attempt(request)).toMatchObject({
		errorCode: 'STALE_TAG',
		details: [{ tag: { text: 'later' }, operation: { created_by_name: 'TAG service' } }]
	});
	expect(service.texts).toEqual(['later']);
});

test('merging, retiring and undoing a creation delete nothing in the service', async () => {
	const { api, service } = await connected('js', 'javascript', 'old');
	await api.merge(['js'], 'javascript');
	await api.retire(['old']);
	const creation = await api.operate({ kind: 'create_tag', text: 'oops' });
	await api.undo(creation);
	await sync(api);
	expect(writesTo(service)).toEqual(['POST']);
	expect(await api.counts()).toEqual({ javascript: 0 });
	expect(await api.read('/api/tags?status=retired')).toMatchObject([
		{ text: 'old' },
		{ text: 'oops', status: 'retired' }
	]);

	const again = await api.operate({ kind: 'create_tag', text: 'oops' });
	expect(again.result.tag_id).toBe(creation.result.tag_id);
	await api.undo(again);
	await api.operate({ kind: 'restore_tags', tag_ids: [again.result.tag_id] });
	expect(await api.counts()).toEqual({ javascript: 0, oops: 0 });
	expect(writesTo(service)).toEqual(['POST']);
	await expectSoundStore(api);
});

test('a rename onto a name that the service still holds is refused with that reason', async () => {
	const { api, service } = await connected('js', 'javascript');
	await api.merge(['js'], 'javascript');
	const refusal = { status: 409, errorCode: 'NAME_TAKEN_IN_TAG_SERVICE' };
	expect(
		await api.post('/api/operations/preview', await renaming(api, 'javascript', 'js'))
	).toMatchObject(refusal);
	service.add('unseen');
	expect(await api.attempt(await renaming(api, 'javascript', 'unseen'))).toMatchObject(refusal);
	expect(await api.counts()).toEqual({ javascript: 0 });
});

test('a permanent deletion needs a retired or merged tag, reaches the service, and has no undo', async () => {
	const { api, service } = await connected('js', 'javascript', 'old');
	await api.save('i1', ['old', 'js']);
	const [js, old] = await api.ids(['js', 'old']);
	expect(await api.attempt({ kind: 'delete_tag', tag_id: old })).toMatchObject({
		errorCode: 'TAG_STILL_ACTIVE'
	});
	await api.retire(['old']);
	await api.merge(['js'], 'javascript');
	await api.operate({ kind: 'delete_tag', tag_id: js });
	const deletion = await api.operate({ kind: 'delete_tag', tag_id: old });

	expect(service.texts).toEqual(['javascript']);
	expect(await api.send(`/api/tags/${old}`)).toMatchObject({ status: 404 });
	expect(await api.attempt({ kind: 'undo', operation_id: deletion.id })).toMatchObject({
		errorCode: 'IRREVERSIBLE'
	});
	await api.rename('javascript', 'js');
	expect(await api.library()).toEqual({ i1: ['js'] });
	await expectSoundStore(api);
});

test('an import looks names up in batches and creates only the missing ones, a few at a time', async () => {
	const { api, service } = await connected();
	const unseen = service.add('tag 7');
	let [open, mostOpen] = [0, 0];
	network.use(
		http.post(`${TAG_URL}/tag`, async () => {
			mostOpen = Math.max(mostOpen, ++open);
			await new Promise((resolve) => setTimeout(resolve, 5));
			open--;
		})
	);
	const body = JSON.stringify(
		Array.from({ length: 150 }, (_, n) => ({ id: `i${n}`, tags: [`tag ${n}`] }))
	);
	const importIt = async () =>
		api.finished((await api.send('/api/imports?filename=a.json', { method: 'POST', body })).data);
	const first = await importIt();

	expect(first).toMatchObject({ status: 'done', result: { tags_created: 150 } });
	expect(await api.tag('tag 7')).toMatchObject({ id: unseen.id, usage_count: 1 });
	expect(service.requests.filter(({ path }) => path.endsWith('/batch/get/text'))).toHaveLength(2);
	expect(mostOpen).toBeLessThanOrEqual(8);

	await api.undo(first);
	expect(await importIt()).toMatchObject({ result: { items_created: 150, tags_created: 150 } });
	expect(writesTo(service)).toHaveLength(149);
});

test('after a lost reply, a retry or a sync converges, with no duplicate', async () => {
	const { api, service } = await connected('todo');
	const loseReply = (method, path, effect) =>
		network.use(
			http[method](TAG_URL + path, () => (effect(), HttpResponse.error()), { once: true })
		);
	const lost = { status: 503, isRetryable: true };

	const creation = { kind: 'create_tag', text: 'new' };
	loseReply('post', '/tag', () => service.add('new'));
	expect(await api.attempt(creation, { 'idempotency-key': 'k' })).toMatchObject(lost);
	expect((await api.attempt(creation, { 'idempotency-key': 'k' })).data.result.tag_id).toBe(
		service.named('new').id
	);

	const rename = await renaming(api, 'todo', 'backlog');
	loseReply('patch', '/tag/id/:id', () => service.change('todo', { text: 'backlog' }));
	expect(await api.attempt(rename)).toMatchObject(lost);
	await api.operate(rename);

	loseReply('post', '/tag', () => service.add('never retried'));
	await api.attempt({ kind: 'create_tag', text: 'never retried' });
	await sync(api);
	expect(Object.keys(await api.counts()).sort()).toEqual(service.texts);
	expect(service.texts).toEqual(['backlog', 'never retried', 'new']);
});

test('a sync between the service’s write and our commit does not take it for an outside change', async () => {
	const { api, service } = await connected('todo');
	network.use(
		http.patch(`${TAG_URL}/tag/id/:id`, async () => {
			const data = service.change('todo', { text: 'backlog' });
			await sync(api);
			return HttpResponse.json({ data });
		})
	);
	await api.rename('todo', 'backlog');
	await sync(api);
	expect((await api.read('/api/operations')).map(({ kind }) => kind)).toEqual([
		'rename_tag',
		'sync_tags'
	]);
});

test('an operation cut off between the service’s write and our commit resumes by itself', async () => {
	const { api, service } = await connected();
	network.use(
		http.post(`${TAG_URL}/tag`, async () => {
			expect(await cutOffRunningOperations(api)).toBe(1);
		})
	);
	const { result } = await api.operate({ kind: 'create_tag', text: 'new' });
	expect(service.tags).toMatchObject([{ id: result.tag_id }]);
});

test('ten edits at once of tags that changed in a slow service are all refused, and nothing hangs', async () => {
	const names = Array.from({ length: 10 }, (_, at) => `tag ${at}`);
	const { api, service } = await connected(...names);
	const tags = await Promise.all(names.map((name) => api.tag(name)));
	for (const name of names) service.change(name, { description: 'Theirs' });
	network.use(http.all(`${TAG_URL}/*`, () => delay(400)));

	const replies = await Promise.all(
		tags.map(({ id, occ_lock }) =>
			api.attempt({ kind: 'update_tag', tag_id: id, occ_lock, description: 'Ours' })
		)
	);
	expect(replies.map(({ status }) => status)).toEqual(names.map(() => 409));
	await api.as({ tenantId: 'another' }).save('i1', []);
});

test('the service gets only what a proposal’s steps add up to', async () => {
	const { api, service } = await connected('js', 'javascript', 'web');
	const proposal = await propose(api, [
		await edit(api, 'rename_tag', 'web', { text: 'net' }),
		await edit(api, 'rename_tag', 'web', { text: 'internet' }),
		await merge(api, 'js', 'javascript'),
		{ kind: 'create_tag', text: 'css' }
	]);
	const applied = await api.operate(applying(proposal));
	expect(service.texts).toEqual(expect.arrayContaining(['css', 'internet', 'javascript']));
	expect(service.texts).not.toContain('net');
	await api.undo(applied);
	expect(service.texts).toContain('web');
});
