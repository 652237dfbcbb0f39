import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { importWhole, manyItems } from '../export/support';
import { openConsole } from '../support/app';
import { cutOffRunningOperations, holdTenant } from '../support/hold-tenant';
import { expectSoundStore } from '../support/invariants';

test('a repeated Idempotency-Key returns the first operation, even at the same moment', async () => {
	const api = await openConsole();
	const send = () => api.attempt({ kind: 'create_tag', text: 'once' }, { 'idempotency-key': 'k1' });
	const replies = [...(await Promise.all([send(), send()])), await send()];
	expect(new Set(replies.map(({ data }) => data.id)).size).toBe(1);
	expect(await api.read('/api/operations')).toHaveLength(1);
});

test('a slow operation answers 202 and finishes later, while reads go on', async () => {
	const api = await openConsole();
	await api.save('i1', ['a']);
	const release = await holdTenant(api);
	const { status, data } = await api.start({ kind: 'create_tag', text: 'b' });
	expect([status, data.status]).toEqual([202, 'running']);
	expect(await api.counts()).toEqual({ a: 1 });

	release();
	expect(await api.finished(data)).toMatchObject({ status: 'done' });
	expect(await api.post(`/api/operations/${data.id}/cancel`)).toMatchObject({ status: 409 });
});

test('a cancelled operation changes nothing, and cannot be undone', async () => {
	const api = await openConsole();
	const release = await holdTenant(api);
	const { data } = await api.start({ kind: 'create_tag', text: 'b' });
	await api.post(`/api/operations/${data.id}/cancel`);
	release();
	expect(await api.finished(data)).toMatchObject({ status: 'cancelled', result: null });
	expect(await api.counts()).toEqual({});
	expect(await api.attempt({ kind: 'undo', operation_id: data.id })).toMatchObject({ status: 409 });
});

test('an operation whose connection is lost is taken up again, and applied once', async () => {
	const api = await openConsole();
	const release = await holdTenant(api);
	const { data } = await api.start({
		kind: 'save_item',
		ref: 'i1',
		title: '',
		tags: ['a'],
		create_missing: true
	});
	expect(await cutOffRunningOperations(api)).toBe(1);

	release();
	expect(await api.finished(data)).toMatchObject({ status: 'done', result: { items_created: 1 } });
	expect(await api.counts()).toEqual({ a: 1 });
});

test('editors on two replicas lose no update while tags are merged', async () => {
	const api = await openConsole();
	const replicas = [api, await api.openAgain()];
	await api.save('first', ['old', 'new']);
	await Promise.all([
		...Array.from({ length: 40 }, (_, n) => replicas[n % 2].save(`i${n}`, ['old', 'fresh'])),
		api.merge(['old'], 'new')
	]);
	expect(await api.counts()).toEqual({ new: 41, fresh: 40 });
	await expectSoundStore(api);
});

test('an import stands even when the upkeep that follows it fails', async () => {
	const api = await openConsole();
	const unanalysable = `
		create function refuse(int) returns int immutable language sql return 1 / ($1 - $1);
		create statistics refused on (refuse(key)) from item`;
	await sql.raw(unanalysable).execute(api.app.db);

	await importWhole(api, 'many.csv', manyItems(1000));

	expect(api.logs).toContainEqual(expect.objectContaining({ level: 'WARN' }));
	expect((await api.send('/api/items')).page.total_records).toBe(1000);
});
