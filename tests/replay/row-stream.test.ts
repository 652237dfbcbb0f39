import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RowStream } from '$lib/features/replay/engine/row-stream';

function read(text, size) {
	const [stream, bytes] = [new RowStream(), Buffer.from(text)];
	const early = [];
	for (let at = 0; at < bytes.length; at += size)
		early.push(...stream.add(bytes.subarray(at, at + size)));
	return { early, all: [...early, ...stream.end()] };
}

const plainRows = Array.from({ length: 100 }, (_, n) => ({ entity_id: `${n}`, op: 'r' }));

test('an answer gives the same rows however it is cut, and whatever looks like a row in it', () => {
	const lookAlike = fc.constantFrom(
		'},{"entity_id":"x"',
		']}',
		'日本語 🎈',
		[{ entity_id: 'inner' }, { entity_id: 'inner too' }],
		{ data: [{ entity_id: 'a' }, { entity_id: 'b' }] }
	);
	const row = fc.record({ entity_id: fc.string(), entity_state: fc.oneof(lookAlike, fc.json()) });
	const others = fc.dictionary(fc.constantFrom('message', 'errors'), lookAlike);
	const isRead = fc.property(
		fc.tuple(others, fc.array(row), others),
		fc.constantFrom('', '\t'),
		fc.integer({ min: 1, max: 300 }),
		([before, data, after], indent, size) => {
			const text = JSON.stringify({ ...before, data, ...after }, null, indent);
			expect(read(text, size).all).toEqual(data);
		}
	);
	fc.assert(isRead, { seed: 5, numRuns: 300 });
});

test('rows are given before the answer ends', () => {
	expect(read(JSON.stringify({ data: plainRows }), 200).early.length).toBeGreaterThan(90);
});

test('an answer that breaks off is an error, not a shorter state', () => {
	expect(() => read(JSON.stringify({ data: plainRows }).slice(0, -2), 200)).toThrow(SyntaxError);
});
