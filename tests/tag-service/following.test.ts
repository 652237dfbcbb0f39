import { http, HttpResponse } from 'msw';
import { expect, test } from 'vitest';
import { openConsole, openOwnConsole } from '../support/app';
import { TAG_URL } from '../support/fake-tag-service';
import { expectSoundStore } from '../support/invariants';
import { mockNetwork, network } from '../support/network';
import { connected, startTagService, sync } from './setup';

mockNetwork();

const makeSyncDue = (api) =>
	api.app.db
		.updateTable('tag_sync')
		.set({ due_at: new Date(0) })
		.execute();

test('first use brings in every tag under the service’s ids, whatever its page size', async () => {
	const service = startTagService('a', 'b', 'c', 'd', 'e');
	service.largestPage = 2;
	const api = await openConsole({ TAG_URL });
	await expect.poll(() => api.counts()).toEqual({ a: 0, b: 0, c: 0, d: 0, e: 0 });
	expect(await api.tag('c')).toMatchObject({ id: service.named('c').id, is_shared: true });
	await expect
		.poll(() => api.read('/api/tag-service'))
		.toMatchObject({ is_reachable: true, synced_at: expect.any(String), shared_count: 5 });
});

test('an empty service, whose list is null, syncs and leaves no history', async () => {
	const { api } = await connected();
	expect(await sync(api)).toMatchObject({ status: 200, data: { shared_count: 0, error: null } });
	expect(await api.read('/api/operations')).toEqual([]);
});

test('a stale catalogue is refreshed behind a read, which does not wait for it', async () => {
	const { api, service } = await connected('a');
	service.add('b');
	let release;
	const held = new Promise((resolve) => (release = resolve));
	network.use(http.get(`${TAG_URL}/tag`, () => held));
	await makeSyncDue(api);

	expect(await api.counts()).toEqual({ a: 0 });
	expect(await api.read('/api/tag-service')).toMatchObject({ is_syncing: true });
	release();
	await expect.poll(() => api.counts()).toEqual({ a: 0, b: 0 });
});

test('outside creations, renames and deletions are history, and no link is lost', async () => {
	const { api, service } = await connected('old', 'doomed');
	await api.save('i1', ['old', 'doomed']);
	service.change('old', { text: 'new', description: 'Theirs' });
	service.remove('doomed');
	service.add('fresh');
	await sync(api);

	const [change] = await api.read('/api/operations');
	expect(change).toMatchObject({
		created_by_name: 'TAG service',
		summary:
			'Outside change: created “fresh”; renamed “old” to “new”; described “new”; deleted “doomed” (retired here)'
	});
	expect(await api.library('tag=old')).toEqual({ i1: ['new'] });
	expect(await api.read('/api/tags?status=retired')).toMatchObject([
		{ text: 'doomed', usage_count: 1 }
	]);
	expect(await api.attempt({ kind: 'undo', operation_id: change.id })).toMatchObject({
		errorCode: 'IRREVERSIBLE'
	});

	const { id } = service.add('doomed');
	await sync(api);
	expect(await api.tag('doomed')).toMatchObject({ id, usage_count: 1 });
});

test('a tag that slips between shifting pages, or a page that fails, is no deletion', async () => {
	const { api, service } = await connected('a', 'b', 'c');
	const page = { number: 1, size: 1000, total_records: 1 };
	network.use(
		http.get(`${TAG_URL}/tag`, () => HttpResponse.json({ data: [service.named('a')], page }))
	);
	expect(await sync(api)).toMatchObject({ status: 200 });

	network.use(http.post(`${TAG_URL}/tag/batch/get/id`, () => HttpResponse.json({})));
	expect(await sync(api)).toMatchObject({ status: 200 });
	network.use(http.get(`${TAG_URL}/tag`, () => new HttpResponse(null, { status: 500 })));
	expect(await sync(api)).toMatchObject({ status: 502 });
	expect(await api.counts()).toEqual({ a: 0, b: 0, c: 0 });
	expect(await api.read('/api/tag-service')).toMatchObject({
		error: { errorCode: 'TAG_SERVICE_FAILED' }
	});
});

test('case twins are one tag that both ids lead to, and outlive each other', async () => {
	const { api, service } = await connected('React', 'react');
	await api.save('i1', ['react']);
	for (const { id } of service.tags) {
		expect(await api.read(`/api/tags/resolve?id=${id}`)).toMatchObject({ usage_count: 1 });
	}
	expect(await api.read('/api/tag-service')).toMatchObject({ problems: [{ kind: 'twin' }] });

	service.remove((await api.tag('react')).text);
	await sync(api);
	expect(await api.tag('react')).toMatchObject({ id: service.tags[0].id, usage_count: 1 });
	expect(await api.read('/api/tag-service')).toMatchObject({ problems: [] });
});

test('names swapped, reused or unusable in the service leave the catalogue sound', async () => {
	const { api, service } = await connected('a', 'b', 'c', 'd', 'e');
	await api.seed({ i1: ['a'], i2: ['b'], i3: ['c'] });
	const [a, b] = [service.named('a'), service.named('b')];
	Object.assign(a, { text: 'b', occ_lock: 2 });
	Object.assign(b, { text: 'a', occ_lock: 1 });
	service.change('c', { text: 'c2' });
	service.add('c');
	service.change('d', { text: 'E' });
	service.add('x'.repeat(5000));
	service.add('$theirs');
	await sync(api);

	expect(await api.library()).toEqual({ i1: ['b'], i2: ['a'], i3: ['c2'] });
	expect(await api.counts()).toEqual({ a: 1, b: 1, c: 0, c2: 1, d: 0, e: 0 });
	const { problems } = await api.read('/api/tag-service');
	expect(problems.map(({ kind }) => kind)).toEqual(['name_differs', 'invalid_name']);
	await expectSoundStore(api);

	const entries = (await api.read('/api/operations')).length;
	await sync(api);
	expect(await api.read('/api/operations')).toHaveLength(entries);
});

test('connecting a store matches its tags by name, keeps old ids, and publishes the rest on request', async () => {
	const alone = await openOwnConsole();
	await alone.seed({ i1: ['python', 'ours'], i2: ['js'], i3: ['javascript'] });
	const oldIds = await alone.ids(['python', 'ours', 'js']);
	const merge = await alone.merge(['js'], 'javascript');

	const service = startTagService('Python', 'js', 'theirs');
	const api = await alone.openAgain({ TAG_URL });
	expect((await sync(api)).data).toMatchObject({ unpublished_count: 2, problems: [] });
	expect(await api.read(`/api/tags/${oldIds[0]}`)).toMatchObject({
		id: service.named('Python').id,
		usage_count: 1
	});
	expect(await api.read(`/api/tags/resolve?id=${service.named('js').id}`)).toMatchObject({
		text: 'javascript'
	});
	expect(service.texts).toEqual(['Python', 'js', 'theirs']);

	expect(await api.preview({ kind: 'publish_tags' })).toMatchObject({ tags_changed: 2 });
	await api.operate({ kind: 'publish_tags' });
	expect(await api.read(`/api/tags/resolve?id=${oldIds[1]}`)).toMatchObject({
		id: service.named('ours').id
	});
	expect(await api.read(`/api/operations?tag_id=${oldIds[1]}`)).toHaveLength(1);
	await api.undo(merge);
	expect(await api.library()).toEqual({ i1: ['ours', 'Python'], i2: ['js'], i3: ['javascript'] });
});

test('publishing a tag that the service brings back under its old id counts, and is no outside change', async () => {
	const { api, service } = await connected('draft');
	const original = service.named('draft');
	service.remove('draft');
	await sync(api);
	await api.operate({ kind: 'restore_tags', tag_ids: [original.id] });
	network.use(
		http.post(`${TAG_URL}/tag`, () => {
			service.tags.push(original);
			return HttpResponse.json({ data: original });
		})
	);
	await api.operate({ kind: 'publish_tags' });
	expect((await sync(api)).data).toMatchObject({ unpublished_count: 0, shared_count: 1 });
	const [latest] = await api.read('/api/operations');
	expect(latest.summary).toBe('Published 1 tag to the TAG service');
});
