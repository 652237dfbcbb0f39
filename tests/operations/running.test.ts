import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { importWhole, manyItems } from '../export/support';
import { openConsole, openOwnConsole } from '../support/app';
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

test('a waiting operation ends as soon as it is cancelled, changes nothing, and cannot be undone', async () => {
	const api = await openConsole();
	const release = await holdTenant(api);
	const { data } = await api.start({ kind: 'create_tag', text: 'b' });
	const queued = (await api.start({ kind: 'create_tag', text: 'c' })).data;
	for (const { id } of [queued, data]) {
		const reply = await api.post(`/api/operations/${id}/cancel`);
		expect(reply).toMatchObject({ status: 200, data: { status: 'cancelled', result: null } });
	}
	release();
	await api.save('i1', []);
	expect(await api.counts()).toEqual({});
	expect(await api.attempt({ kind: 'undo', operation_id: data.id })).toMatchObject({ status: 409 });
});

test('more tenants wait than there are connections, and another tenant’s work goes ahead', async () => {
	const api = await openOwnConsole();
	const holders = [await api.openAgain(), await api.openAgain()];
	const waiting = await Promise.all(
		Array.from({ length: 12 }, async (_, at) => {
			const tenant = { tenantId: `tenant ${at}` };
			const release = await holdTenant(holders[at % 2].as(tenant));
			const { data } = await api.as(tenant).start({ kind: 'create_tag', text: 'late' });
			return () => (release(), api.as(tenant).finished(data));
		})
	);
	await api.save('i1', ['a']);
	for (const end of waiting) expect(await end()).toMatchObject({ status: 'done' });
});

test('an operation whose connection is lost is taken up again, and applied once', async () => {
	const api = await openOwnConsole();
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
	const api = await openOwnConsole();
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
	const api = await openOwnConsole();
	const unanalysable = `
		create function refuse(int) returns int immutable language sql return 1 / ($1 - $1);
		create statistics refused on (refuse(key)) from item`;
	await sql.raw(unanalysable).execute(api.app.db);

	await importWhole(api, 'many.csv', manyItems(1000));

	expect(api.logs).toContainEqual(expect.objectContaining({ level: 'WARN' }));
	expect((await api.send('/api/items')).page.total_records).toBe(1000);
});
