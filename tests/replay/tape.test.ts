import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Engine } from '$lib/features/replay/engine/engine';
import { entitiesOf } from '$lib/features/replay/engine/entities';
import { shapeOf } from '$lib/features/replay/engine/shapes';
import { Tape } from '$lib/features/replay/engine/tape';

function tapeOf(state, start) {
	const tape = new Tape(start);
	tape.addState(state);
	return tape;
}

const END = 40;
const row = (entity_id, time, value, table_name = 'a.b') => ({
	...{ entity_id, table_name, op: value === null ? 'd' : 'u' },
	entity_state: value === null ? null : { value },
	event_timestamp: typeof time === 'number' ? new Date(time).toISOString() : time
});

function shown(tape) {
	const rows = [...tape.tables.values()].flatMap(({ rows }) => [...rows.values()]);
	return Object.fromEntries(rows.flatMap(({ id, state }) => (state ? [[id, state.value]] : [])));
}

const change = fc.record({
	id: fc.constantFrom('x', 'y', 'z'),
	time: fc.integer({ min: 1, max: END }),
	value: fc.option(fc.nat(2))
});

describe.each([
	['include their end', 1],
	['leave their end out', 0]
])('when windows %s', (_, overshoot) => {
	test('any seek, forwards or back, shows the state at that time', () => {
		const times = fc.array(fc.integer({ min: 5, max: END }));
		const property = fc.property(
			fc.array(change, { size: 'medium' }),
			times,
			times,
			fc.nat(20),
			(changes, cuts, seeks, kept) => {
				const log = changes.toSorted((a, b) => a.time - b.time);
				const stateAt = (at) => {
					const values = Object.fromEntries(
						log.filter(({ time }) => time <= at).map(({ id, value }) => [id, value])
					);
					return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== null));
				};
				const tape = tapeOf(
					Object.entries(stateAt(5)).map(([id, value]) => row(id, undefined, value)),
					5
				);
				let from = 5;
				for (const to of new Set([...cuts.filter((cut) => cut > 5).sort((a, b) => a - b), END])) {
					const sent = log.filter(({ time }) => time >= from && time <= to + overshoot);
					tape.append(
						sent.map(({ id, time, value }) => row(id, time, value)),
						from,
						sent.length
					);
					tape.seek(from);
					tape.keepBehind(kept);
					from = to;
				}
				for (const time of seeks.filter((time) => time >= tape.start)) {
					tape.seek(time);
					expect(shown(tape)).toEqual(stateAt(time));
					expect(tape.tables.get('a.b')?.count ?? 0).toBe(Object.keys(stateAt(time)).length);
				}
			}
		);
		fc.assert(property, { seed: 5, numRuns: 500 });
	});
});

test('an event on the border of two windows is one change', () => {
	const tape = tapeOf([row('x', undefined, 0)], 0);
	expect(tape.append([row('x', 0, 0), row('x', 10, 1)], 0, 2)).toEqual([10]);
	expect(tape.append([row('x', 10, 1), row('x', 15, 2)], 10, 2)).toEqual([15]);
});

test('a full tape forgets its oldest moments, and says where it now starts', () => {
	const tape = tapeOf([], 0);
	tape.append(
		[row('x', 1, 1), row('x', 2, null), row('y', 2, 1), row('y', 3, 2), row('y', 4, 3)],
		0,
		500
	);
	tape.seek(3);
	tape.keepBehind(250);
	expect(tape).toMatchObject({ start: 2, last: 3, next: 4, previous: undefined, bytesAhead: 100 });
	expect([...tape.tables.get('a.b').rows.keys()]).toEqual(['y']);
});

test('a change is not shown in the millisecond before it happened', () => {
	expect(tapeOf([], 0).append([row('x', '1970-01-01T00:00:00.005400Z', 1)], 0, 1)).toEqual([6]);
});

test('an entity stays one when only its events name a table', () => {
	const tape = tapeOf([{ ...row('x', undefined, 0), table_name: undefined }], 0);
	tape.append([row('x', 1, null)], 0, 1);
	tape.seek(1);
	expect(shown(tape)).toEqual({});
});

test('a rename shows with its old name, also on a tag that ranks low', async () => {
	const blob = (data) => new Blob([JSON.stringify({ data })]);
	const tag = (n, text = `tag ${n}`) => ({
		...row(`${n}`, 10, 0, 'tagwright.tag'),
		entity_state: { id: `${n}`, text, status: 'active', usage_count: 100 - n, aliases: [] }
	});
	const engine = new Engine();
	const state = blob(Array.from({ length: 40 }, (_, n) => tag(n)));
	engine.beginState('shown', 0);
	engine.addToState('shown', new Uint8Array(await state.arrayBuffer()));
	engine.endState('shown');
	await engine.append(blob([tag(30, 'thirty')]), { from: 0, to: 20 }, 0);

	const { vocabulary } = engine.frame(10, { view: null, search: '' });
	expect(vocabulary.bars[0]).toMatchObject({ text: 'tag 0', rank: 1, change: undefined });
	expect(vocabulary.pinned).toMatchObject([
		{ text: 'thirty', rank: 31, change: { shift: 'renamed' } }
	]);
	expect(vocabulary.moments).toEqual([
		{ time: 10, summary: 'Renamed “tag 30” to “thirty”', others: 0 }
	]);
	expect(engine.frame(9, { view: null, search: 'TAG 30' }).vocabulary.bars).toMatchObject([
		{ text: 'tag 30' }
	]);
});

test('an entity that refers to another shows its name, and keeps its own id', () => {
	const [old, survivor] = [crypto.randomUUID(), crypto.randomUUID()];
	const tape = tapeOf(
		[
			{ entity_id: old, entity_state: { id: old, text: 'js', merged_into: survivor } },
			{ entity_id: survivor, entity_state: { id: survivor, text: 'javascript' } }
		],
		0
	);
	const { rows, inspected } = entitiesOf(tape, { table: '', search: '', page: 1, selected: old });
	expect(rows[0].cells).toEqual(['javascript']);
	expect(inspected.fields.map(({ value }) => value)).toEqual([old, 'js', 'javascript']);
});

test('GeoJSON is read as text or as an object, and anything else has no shape', () => {
	const line = {
		type: 'MultiLineString',
		coordinates: [
			[
				[0, 0],
				[4, 2]
			]
		]
	};
	const collection = { type: 'FeatureCollection', features: [{ type: 'Feature', geometry: line }] };
	expect(shapeOf(JSON.stringify(collection))).toMatchObject({
		x: 2,
		y: 1,
		parts: [{ kind: 'line' }]
	});
	expect(shapeOf(line)).toEqual(shapeOf(collection));
	for (const other of [undefined, '', '{', '7', { features: 1 }, { coordinates: ['a', 'b'] }])
		expect(shapeOf(other)).toBeNull();
});
