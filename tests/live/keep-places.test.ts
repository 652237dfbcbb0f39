import { expect, test } from 'vitest';
import { keepPlaces } from '$lib/shared/live/keep-places';

const rows = (ids, version) => [...ids].map((id) => ({ id, version }));
const page = (data, total_records) => ({ data, page: { total_records } });

test('an answer that moves no row is shown as it is', () => {
	for (const [shown, fresh] of [
		[page(rows('ab', 1), 9), page(rows('ab', 2), 8)],
		[page([], 0), page(rows('ab', 2), 2)],
		[
			{ id: 'item', tags: rows('a', 1) },
			{ id: 'item', tags: rows('ba', 1) }
		]
	])
		expect(keepPlaces(shown, fresh)).toBe(fresh);
});

test('rows that would come, go or move stay in their places, each as up to date as is known', () => {
	expect(keepPlaces(page(rows('abc', 1), 3), page(rows('xcay', 2), 4))).toEqual(
		page([...rows('a', 2), ...rows('b', 1), ...rows('c', 2)], 3)
	);
	expect(keepPlaces(rows('ab', 1), [])).toEqual(rows('ab', 1));
});

test('rows without ids wait as a whole', () => {
	const shown = { rows: [{ score: 1 }, { score: 2 }], total: 2 };
	expect(keepPlaces(shown, { rows: [{ score: 2 }], total: 1 })).toEqual(shown);
});
