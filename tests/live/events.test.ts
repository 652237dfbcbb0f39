import { expect, test } from 'vitest';
import { openTeamConsole, signedIn } from '../access/setup';
import { openConsole, openOwnConsole } from '../support/app';
import { listenTo } from '../support/events';
import { holdTenant } from '../support/hold-tenant';

const listen = (api, lastId, query = '') =>
	listenTo(api.fetch(`/api/events${query}`, { headers: lastId && { 'last-event-id': lastId } }));
const heard = (stream) => expect.poll(() => stream.events.map(({ id }) => id), { timeout: 20_000 });

test('each operation that ends on another replica gives one event, in the order of ending', async () => {
	const api = await openOwnConsole();
	await api.save('before', ['a']);
	const stream = await listen(await api.openAgain());
	expect(stream.response.headers.get('content-type')).toContain('text/event-stream');

	const release = await holdTenant(api);
	const [slow, dropped] = await Promise.all(
		['slow', 'dropped'].map(async (text) => (await api.start({ kind: 'create_tag', text })).data)
	);
	await api.post(`/api/operations/${dropped.id}/cancel`);
	await api.post(`/api/operations/${dropped.id}/cancel`);
	await release();
	const { id, kind, summary, created_by, created_by_name, finished_at } = await api.finished(slow);
	await api.attempt({ kind: 'create_tag', text: 'a' });

	await heard(stream).toHaveLength(3);
	expect(stream.events).toEqual([
		expect.objectContaining({ id: dropped.id, status: 'cancelled' }),
		{ id, status: 'done', kind, summary, created_by, created_by_name, finished_at },
		expect.objectContaining({ status: 'failed' })
	]);
});

test('more listeners than connections each hear every one of many operations at once', async () => {
	const api = await openOwnConsole();
	const replica = await api.openAgain();
	const streams = await Promise.all(Array.from({ length: 40 }, () => listen(api)));
	// Every second one is refused, and so ends outside the tenant's lock.
	const texts = Array.from({ length: 40 }, (_, n) => `tag ${n >> 1}`);
	await Promise.all(
		texts.map((text, n) => (n % 2 ? api : replica).attempt({ kind: 'create_tag', text }))
	);
	for (const stream of streams) {
		await heard(stream).toHaveLength(40);
		expect([new Set(stream.events.map(({ id }) => id)).size, stream.lastId]).toEqual([40, '40']);
	}
});

test('a listener that comes back misses nothing, and hears nothing twice', async () => {
	const api = await openConsole();
	const first = await api.save('i1', ['a']);
	const { lastId } = await listen(api);
	const missed = await api.save('i2', ['a']);

	const resumed = await listen(api, lastId);
	const fromEarlier = await listen(api, undefined, `?back_ms=${365 * 86_400_000}`);
	const ahead = await listen(api, '9'.repeat(30));
	const next = await api.save('i3', ['a']);
	await heard(resumed).toEqual([missed.id, next.id]);
	await heard(fromEarlier).toEqual([first.id, missed.id, next.id]);
	await heard(ahead).toEqual([next.id]);

	expect(await api.send('/api/events', { headers: { 'last-event-id': 'x' } })).toMatchObject({
		status: 400
	});
	expect(await api.send('/api/events?back_ms=soon')).toMatchObject({ status: 400 });
});

test('a tenant hears only of its own operations, and a reader only that they ended', async () => {
	const api = await openTeamConsole();
	const editor = await signedIn(api, 'editor');
	const stranger = await signedIn(api, 'editor', {
		active_tenant: { tenant_id: 'elsewhere', roles: ['tag-editor'] }
	});
	const [reader, elsewhere] = [await listen(await signedIn(api, 'reader')), await listen(stranger)];
	const ours = await editor.save('i1', ['secret']);
	const theirs = await stranger.save('i1', ['other']);

	await heard(elsewhere).toEqual([theirs.id]);
	expect(elsewhere.lastId).toBe('1');
	await heard(reader).toEqual([ours.id]);
	expect(reader.events).toEqual([{ id: ours.id, status: 'done' }]);
});

test('a stream ends with its server, and leaves neither a log line nor a trace', async () => {
	const api = await openOwnConsole();
	const replica = await api.openAgain();
	const stream = await listen(replica);
	await replica.app.close();
	await expect.poll(() => stream.hasEnded).toBe(true);

	expect(replica.logs).toEqual([]);
	const correlationId = stream.response.headers.get('x-correlation-id');
	expect(await api.send(`/api/support/${correlationId}`)).toMatchObject({ status: 404 });
});
