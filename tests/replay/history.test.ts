import fc from 'fast-check';
import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { openConsole, openOwnConsole } from '../support/app';
import { applied, eventsBetween, stateAt, summarised } from './player';

const now = () => new Date().toISOString();
const name = fc.constantFrom('a', 'b', 'c', 'd');
const step = fc.record({
	kind: fc.constantFrom(
		'save',
		'save',
		'save',
		'bulk',
		'delete',
		'rename',
		'merge',
		'retire',
		'undo',
		'undo'
	),
	ref: fc.constantFrom('i1', 'i2', 'i3'),
	names: fc.uniqueArray(name, { minLength: 2, maxLength: 3 }),
	pick: fc.nat(20)
});

async function requestFor(api, { kind, ref, names, pick }, done) {
	const [tag, other] = await Promise.all(
		names.map(async (text) => (await api.send(`/api/tags/resolve?text=${text}`)).data ?? {})
	);
	return {
		save: { kind: 'save_item', ref, title: `${pick}`, tags: names, create_missing: true },
		bulk: {
			kind: 'tag_items',
			filter: {},
			add: [names[0]],
			remove: [names[1]],
			create_missing: true
		},
		delete: { kind: 'delete_items', filter: { ref } },
		rename: { kind: 'rename_tag', tag_id: tag.id, occ_lock: tag.occ_lock, text: `n${pick}` },
		merge: { kind: 'merge_tags', source_ids: [tag.id], target_id: other.id },
		retire: { kind: 'retire_tags', tag_ids: [tag.id], replacement_id: pick % 2 ? other.id : null },
		undo: { kind: 'undo', operation_id: done[pick % done.length]?.id }
	}[kind];
}

test('state at any time is what users saw then, and state at T plus the events up to U is state at U', async () => {
	const console = await openConsole();
	const holds = fc.asyncProperty(
		fc.array(step, { minLength: 8, maxLength: 14 }),
		async (script) => {
			const api = console.as({ tenantId: crypto.randomUUID() });
			await api.post('/api/msr/session');
			const moments = [{ at: now(), library: {}, counts: {} }];
			const done = [];
			for (const step of script) {
				const { data } = await api.attempt(await requestFor(api, step, done));
				if (!data) continue;
				done.push(data);
				moments.push({
					at: data.finished_at,
					library: await api.library(),
					counts: await api.counts()
				});
			}
			const states = [];
			for (const { at, ...seen } of moments) {
				states.push(await stateAt(api, at));
				expect(summarised(states.at(-1))).toEqual(seen);
			}
			for (const [to, { at }] of moments.entries()) {
				const from = script[to % script.length].pick % (to + 1);
				expect(applied(states[from], await eventsBetween(api, moments[from].at, at))).toEqual(
					states[to]
				);
			}
		}
	);
	await fc.assert(holds, { seed: 20261221, numRuns: 12 });
}, 120_000);

test('state and events agree while a long operation is committing', async () => {
	const api = await openOwnConsole();
	await api.seed({ i1: ['a'], i2: ['b'] });
	await api.post('/api/msr/session');
	// Draws out the gap between an operation's time stamp and its becoming visible.
	await sql`
		create function dawdle() returns trigger language plpgsql as 'begin perform pg_sleep(0.4); return null; end';
		create constraint trigger dawdle after insert on change_set initially deferred
			for each row execute function dawdle()`.execute(api.app.db);

	const observed = [];
	let isDone = false;
	const merging = api.merge(['a'], 'b').finally(() => (isDone = true));
	do {
		const at = now();
		observed.push({ at, state: await stateAt(api, at) });
	} while (!isDone);
	await merging;

	const end = now();
	const final = await stateAt(api, end);
	expect(summarised(final).counts).toEqual({ b: 2 });
	for (const { at, state } of observed) {
		expect(applied(state, await eventsBetween(api, at, end))).toEqual(final);
	}
});

test('events say what was created, updated and deleted, with milliseconds', async () => {
	const api = await openConsole();
	await api.post('/api/msr/session');
	const save = await api.save('i1', ['a']);
	const rename = await api.rename('a', 'b');
	await api.undo(rename);
	await api.undo(save);
	const events = await eventsBetween(api, save.created_at, now());
	expect(events.map(({ table_name, op }) => `${op} ${table_name.slice(10)}`).join()).toBe(
		'c tag,c item,u tag,u item,u tag,u item,d tag,d item'
	);
	expect(events[3]).toMatchObject({
		event_timestamp: rename.finished_at,
		entity_state: { tags: [{ text: 'b' }] }
	});
});

test('the table filter drops only the named tables’ older rows', async () => {
	const api = await openConsole();
	await api.post('/api/msr/session');
	const first = await api.save('old', ['a']);
	const second = await api.save('new', ['b']);
	const filter = `filter_tables=other,tagwright.item&filter_min_timestamp=${second.finished_at}`;
	const expected = { library: { new: ['b'] }, counts: { a: 1, b: 1 } };
	expect(summarised(await stateAt(api, now(), filter))).toEqual(expected);
	expect(
		summarised(applied({}, await eventsBetween(api, first.created_at, now(), filter)))
	).toEqual(expected);
	expect(summarised(await stateAt(api, now(), filter.replace('item', 'tag')))).toEqual({
		library: { old: ['a'], new: ['b'] },
		counts: { b: 1 }
	});
});
