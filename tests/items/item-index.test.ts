import fc from 'fast-check';
import { sql } from 'kysely';
import { expect, test, vi } from 'vitest';
import { countFacets } from '$lib/server/insight/item-search/facets';
import { search } from '$lib/server/insight/item-search/search';
import { matchesFilter } from '$lib/server/library/items/filter';
import { presentItems } from '$lib/server/library/items/present';
import { selectKeys } from '$lib/server/platform/database';
import { openConsole, openOwnConsole } from '../support/app';
import { holdTable } from '../support/hold-table';

const name = fc.constantFrom('a', 'b', 'c', 'd', 'e');
const names = fc.uniqueArray(fc.oneof(name, name, fc.constantFrom('$archived', '$featured')), {
	maxLength: 3
});
const type = fc.constantFrom('item', 'film');
const sometimes = (value) => fc.option(value, { nil: undefined, freq: 2 });
const filters = fc.record(
	{
		tag: sometimes(names.map((list) => list.slice(0, 1))),
		any_tag: sometimes(names),
		not_tag: sometimes(names),
		untagged: sometimes(fc.boolean()),
		include_archived: fc.boolean(),
		query: sometimes(fc.constantFrom('1', 'i2')),
		type: sometimes(type)
	},
	{ requiredKeys: [] }
);
const steps = fc.record({
	action: fc.constantFrom('save', 'save', 'save', 'tag', 'merge', 'retire', 'delete', 'undo'),
	ref: fc.nat(14).map((number) => `i${number}`),
	type,
	names,
	pair: fc.uniqueArray(name, { minLength: 2, maxLength: 2 }),
	pick: fc.nat(),
	filters: fc.array(filters, { minLength: 3, maxLength: 3 })
});

async function requestFor(api, { action, ref, type, names, pair, pick }, done) {
	const found = await Promise.all(pair.map((text) => api.send(`/api/tags/resolve?text=${text}`)));
	const [first, second] = found.map(({ data }) => data?.id);
	return {
		save: { kind: 'save_item', ref, type, title: ref, tags: names, create_missing: true },
		tag: { kind: 'tag_items', filter: { type }, add: [pair[0]], remove: [pair[1]] },
		merge: { kind: 'merge_tags', source_ids: [first], target_id: second },
		retire: { kind: 'retire_tags', tag_ids: [first] },
		delete: { kind: 'delete_items', filter: { ref } },
		undo: { kind: 'undo', operation_id: done.at(-1 - (pick % 3))?.id }
	}[action];
}

function queryOf(filter) {
	const pairs = Object.entries(filter).flatMap(([field, value]) =>
		[value ?? []].flat().map((one) => [field, one])
	);
	return new URLSearchParams(pairs);
}

function tally(values) {
	const counts = {};
	for (const value of values) counts[value] = (counts[value] ?? 0) + 1;
	return counts;
}

test('after any changes by another replica, a page lists and counts the items that a write would select', async () => {
	const writer = await openOwnConsole();
	const reader = await writer.openAgain();
	const scope = { db: writer.app.db, tenantId: 'local' };
	await writer.as({ tenantId: 'other' }).save('i1', ['a']);
	const done = [];
	let listedInAll = 0;

	for (const step of fc.sample(steps, { numRuns: 70, seed: 7 })) {
		// Spreads the items over several of the index's blocks.
		await sql`select setval('item_key_seq', nextval('item_key_seq') + 500)`.execute(scope.db);
		const { status, data } = await writer.attempt(await requestFor(writer, step, done));
		if (status === 200) done.push(data);

		for (const filter of step.filters) {
			const selected = sql`select key from item where ${await matchesFilter(scope, filter)}`;
			const expected = await presentItems(scope, await selectKeys(scope.db, selected));
			const query = queryOf(filter);
			const [page, facets] = await Promise.all([
				reader.send(`/api/items?size=4&page=${1 + (step.pick % 2)}&${query}`),
				reader.read(`/api/items/facets?${query}`)
			]);
			const offset = 4 * (step.pick % 2);
			expect(page.data, `${query}`).toEqual(expected.toReversed().slice(offset, offset + 4));
			expect([page.page.total_records, facets.total]).toEqual([expected.length, expected.length]);
			const counted = [...facets.tags, ...facets.system_tags].filter(({ count }) => count > 0);
			expect(Object.fromEntries(counted.map(({ text, count }) => [text, count]))).toEqual(
				tally(expected.flatMap(({ tags }) => tags.map(({ text }) => text)))
			);
			expect(Object.fromEntries(facets.types.map(({ type, count }) => [type, count]))).toEqual(
				tally(expected.map(({ type }) => type))
			);
			listedInAll += expected.length;
		}
	}
	expect(new Set(done.map(({ kind }) => kind)).size).toBe(6);
	expect(listedInAll).toBeGreaterThan(200);
});

test('a library that is read in several parts is whole, at first and after a change to all of it', async () => {
	const api = await openConsole();
	const rows = Array.from({ length: 10_001 }, (_, at) => `i${at},${at % 2 ? 'odd' : 'even'}`);
	const imported = await api.send('/api/imports?filename=many.csv', {
		method: 'POST',
		body: ['id,tags', ...rows].join('\n')
	});
	await api.finished(imported.data);
	const counts = async () =>
		(await api.read('/api/items/facets')).tags.map(({ text, count }) => `${text} ${count}`);

	expect(await counts()).toEqual(['even 5001', 'odd 5000']);
	await api.operate({ kind: 'tag_items', filter: {}, add: ['odd'], remove: ['even'] });
	expect(await counts()).toEqual(['odd 10001']);
	const last = await api.read('/api/items?sort=created_at,asc&size=1000&page=11');
	expect(last.map(({ ref }) => ref)).toEqual(['i10000']);
});

test('a read keeps the moment at which it began, and does not set later reads back', async () => {
	const api = await openOwnConsole();
	await api.seed({ i1: ['a'] });
	const scope = { db: api.app.db, tenantId: 'local' };
	const total = await api.app.itemIndex.read(scope, async (snapshot) => {
		await api.seed({ i2: ['a'] });
		expect(Object.keys(await api.library('tag=a'))).toEqual(['i2', 'i1']);
		return (await countFacets(snapshot, { filter: { tag: ['a'] } }, 10)).total;
	});

	expect(total).toBe(1);
	expect(Object.keys(await api.library('tag=a'))).toEqual(['i2', 'i1']);
});

test('a failure while the items are being read is not remembered', async () => {
	const api = await openOwnConsole();
	await api.seed({ i1: ['a'] });
	const held = await holdTable(api, 'item__tag');
	const failing = api.send('/api/items');
	const [pid] = await held.waitedFor();
	await sql`select pg_terminate_backend(${pid})`.execute(api.app.db);
	expect((await failing).status).toBe(503);
	await held.release();

	expect(await api.library()).toEqual({ i1: ['a'] });
});

test('a search that began before a tag was retired does not answer one that began after', async () => {
	const api = await openOwnConsole();
	await api.seed({ i1: ['a'] });
	const scope = { db: api.app.db, tenantId: 'local' };
	const selection = { filter: { untagged: true } };
	const found = await api.app.itemIndex.read(scope, async (before) => {
		await api.retire(['a']);
		return api.app.itemIndex.read(scope, (after) =>
			Promise.all([search(before, selection), search(after, selection)])
		);
	});

	expect(found.map(({ size }) => size)).toEqual([0, 1]);
});

test('a search does not fail because the one that it shares has failed', async () => {
	const api = await openOwnConsole();
	await api.seed({ i1: ['a'] });
	const scope = { db: api.app.db, tenantId: 'local' };
	const selection = { filter: { tag: ['a'] } };
	const ended = await api.app.itemIndex.read(scope, async (snapshot) => snapshot);
	const found = await api.app.itemIndex.read(scope, (open) =>
		Promise.allSettled([search(ended, selection), search(open, selection)])
	);

	expect(found).toMatchObject([{ status: 'rejected' }, { value: { size: 1 } }]);
});

test('requests that wait for the items to be read leave the connections to others', async () => {
	const api = await openOwnConsole();
	await api.seed({ i1: ['a'] });
	const held = await holdTable(api, 'item__tag');
	const reads = vi.spyOn(api.app.itemIndex, 'read');
	const first = api.library();
	await held.waitedFor();
	const pages = [first, ...Array.from({ length: 12 }, () => api.library())];
	await vi.waitUntil(() => reads.mock.calls.length === pages.length);

	expect((await api.send('/api/operations')).status).toBe(200);
	await held.release();
	expect(await Promise.all(pages)).toEqual(pages.map(() => ({ i1: ['a'] })));
});
