import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NameTable } from '$lib/server/insight/suggestions/name-table';
import { typoCost } from '$lib/server/insight/suggestions/typos';

const RUNS = { seed: 8, numRuns: 2000 };
const word = fc.string({ unit: fc.constantFrom(...'abc'), minLength: 1, maxLength: 7 });

/** The textbook table, in full: its last row holds the distance to each prefix of the name. */
function distances(typed, name) {
	const table = [Array.from({ length: name.length + 1 }, (_, column) => column)];
	for (let row = 1; row <= typed.length; row++) {
		table[row] = [row];
		for (let column = 1; column <= name.length; column++) {
			const isSwap =
				row > 1 && typed[row - 1] + typed[row - 2] === name[column - 2] + name[column - 1];
			table[row][column] = Math.min(
				table[row - 1][column - 1] + Number(typed[row - 1] !== name[column - 1]),
				table[row - 1][column] + 1,
				table[row][column - 1] + 1,
				isSwap ? table[row - 2][column - 2] + 1 : Infinity
			);
		}
	}
	return table.at(-1);
}

test('the cost of a typo is its edit distance, or half more to a prefix', () => {
	const agrees = fc.property(word, word, fc.constantFrom(1, 2), (typed, name, most) => {
		const all = distances(typed, name).map((edits) => (edits > most ? Infinity : edits));
		expect(typoCost(typed, name, most)).toBe(Math.min(all.at(-1), Math.min(...all) + 0.5));
	});
	fc.assert(agrees, RUNS);
});

test('a name table finds the same tags as a look at each of their names', () => {
	const vocabulary = fc.array(fc.array(word, { minLength: 1, maxLength: 3 }));
	const agrees = fc.property(vocabulary, fc.oneof(word, fc.constant('')), (lists, typed) => {
		const tags = lists.map((list, key) => ({ key, list, searchText: list.join('\n') }));
		const table = new NameTable(new Map(tags.map((tag) => [tag.key, tag])));
		const having = (test) => tags.filter(({ list }) => list.some(test));
		expect(table.startingWith(typed)).toEqual(having((name) => name.startsWith(typed)));
		expect(table.containing(typed)).toEqual(having((name) => name.includes(typed)));
	});
	fc.assert(agrees, RUNS);
});
