import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluate } from '$lib/server/library/rules/evaluate';
import { OrderedRules } from '$lib/server/library/rules/ordered-rules';
import { stratify } from '$lib/server/library/rules/stratify';

const ARCHIVED = 7;
const isOrdinary = (tag) => tag !== ARCHIVED;
const tag = fc.noBias(fc.integer({ min: 1, max: ARCHIVED }));
const tags = (maxLength, minLength = 0) => fc.uniqueArray(tag, { minLength, maxLength });
const seldom = (arbitrary, otherwise) =>
	fc.oneof({ arbitrary: fc.constant(otherwise), weight: 3 }, arbitrary);

function ruleOf(fields, id) {
	const blank = { required: [], excluded: [], add: [], remove: [], isUntagged: false };
	return { ...blank, matchesFields: () => true, ref: { id, text: `${id}` }, ...fields };
}

const RULES = fc
	.array(
		fc.record({
			required: fc.array(tags(2, 1), { maxLength: 1 }),
			excluded: seldom(tags(1), []),
			isUntagged: seldom(fc.boolean(), false),
			unlessArchived: fc.constantFrom(ARCHIVED, undefined),
			add: tags(2),
			remove: seldom(tags(1), [])
		}),
		{ minLength: 2, maxLength: 7, size: 'max' }
	)
	.map((rules) => stratify(rules.map(ruleOf), isOrdinary).strata.flat());

function run(rules, held, vetoed = []) {
	const { strata, clashes } = stratify(rules, isOrdinary);
	expect(clashes).toEqual([]);
	const item = { tags: new Set(held) };
	const firings = evaluate(
		new OrderedRules(strata, isOrdinary),
		item,
		(tag) => !vetoed.includes(tag)
	);
	const after = new Set(held);
	for (const { tag, isGiven } of firings) after[isGiven ? 'add' : 'delete'](tag);
	return { firings, tags: [...after].sort() };
}

function holds(property) {
	const order = fc.array(fc.nat(), { minLength: 7, maxLength: 7 });
	fc.assert(fc.property(RULES, tags(3), tags(2), order, property), { seed: 22, numRuns: 3_000 });
}

test('it ends, having changed each tag once at most, and none that is vetoed', () => {
	holds((rules, held, vetoed) => {
		const changed = run(rules, held, vetoed).firings.map(({ tag }) => tag);
		expect(changed).toEqual([...new Set(changed)].filter((tag) => !vetoed.includes(tag)));
	});
});

test('the order in which rules were saved does not matter', () => {
	holds((rules, held, vetoed, order) => {
		const shuffled = rules.toSorted((one, other) => order[one.ref.id] - order[other.ref.id]);
		for (const others of [shuffled, rules.toReversed()])
			expect(run(others, held, vetoed).tags).toEqual(run(rules, held, vetoed).tags);
	});
});

test('running it twice changes nothing', () => {
	holds((rules, held, vetoed) => {
		expect(run(rules, run(rules, held, vetoed).tags, vetoed).firings).toEqual([]);
	});
});

test.each([
	[
		'a chain',
		[
			{ required: [[2]], add: [3] },
			{ required: [[1]], add: [2] }
		],
		[1, 2, 3]
	],
	[
		'two that imply each other',
		[
			{ required: [[2]], add: [1] },
			{ required: [[1]], add: [2] }
		],
		[1, 2]
	],
	['an absence that an addition ends', [{ excluded: [2], add: [3] }, { add: [2] }], [1, 2]],
	['a removal of what another reads', [{ remove: [1] }, { required: [[1]], add: [2] }], [2]],
	['an absence that a removal brings', [{ excluded: [1], add: [2] }, { remove: [1] }], [2]],
	[
		'two that each add what they lack',
		[
			{ excluded: [2], add: [2, 3] },
			{ excluded: [2], add: [2, 4] }
		],
		[1, 2, 3, 4]
	],
	[
		'two that each replace a tag',
		[
			{ required: [[1]], add: [2], remove: [1] },
			{ required: [[1]], add: [3], remove: [1] }
		],
		[2, 3]
	]
])('%s', (_, rules, expected) => {
	expect(run(rules.map(ruleOf), [1]).tags).toEqual(expected);
});

test('a rule for untagged items runs beside implications of what it adds', () => {
	const rules = [
		{ required: [[1]], add: [2] },
		{ isUntagged: true, add: [1] },
		{ isUntagged: true, add: [3] }
	];
	expect(run(rules.map(ruleOf), []).tags).toEqual([1, 2, 3]);
});

test('of rules that clash, the newest on the cycle is left out, and no bystander', () => {
	const rules = [
		{ excluded: [1], add: [2] },
		{ required: [[2]], add: [1] },
		{ required: [[2]], add: [3] },
		{ required: [[3]], add: [2] },
		{ remove: [3] }
	].map(ruleOf);
	const { clashes } = stratify(rules, isOrdinary);
	expect(clashes.map(({ rule, other }) => [rule.ref.id, other.ref.id])).toEqual([
		[4, 2],
		[1, 0]
	]);
});
