import fc from 'fast-check';
import { expect } from 'vitest';

const NAMES = ['a', 'b', 'c', 'd', 'e', 'f/g', 'old'];
const tag = fc.noBias(fc.constantFrom(...NAMES));
const tags = (length) => fc.uniqueArray(tag, { minLength: length, maxLength: length });
const name = fc.constantFrom(...NAMES, 'A', 'x', 'y', 'x\u200b');

/** Each makes a request from the first tags of a library, by the names that they had then. */
const STEPS = {
	merge: ([a, b]) => ({ kind: 'merge_tags', source_ids: [a], target_id: b }),
	mergeTwo: ([a, b, c]) => ({ kind: 'merge_tags', source_ids: [a, b], target_id: c }),
	mergeUnmarked: ([a, b]) => ({
		kind: 'merge_groups',
		groups: [{ source_ids: [a], target_id: b }]
	}),
	rename: ([a], text) => ({ kind: 'rename_tag', tag_id: a, text }),
	alias: ([a], text) => ({ kind: 'add_alias', tag_id: a, text }),
	unalias: ([a], text) => ({ kind: 'remove_alias', tag_id: a, text }),
	describe: ([a], description) => ({ kind: 'update_tag', tag_id: a, description }),
	move: ([a, b]) => ({ kind: 'update_tag', tag_id: a, parent_id: b }),
	adopt: ([a, b], parent_name) => ({ kind: 'set_parent', tag_ids: [a, b], parent_name }),
	create: ([a], text) => ({ kind: 'create_tag', text, parent_id: a }),
	retire: ([a]) => ({ kind: 'retire_tags', tag_ids: [a] }),
	replace: ([a, b]) => ({ kind: 'retire_tags', tag_ids: [a], replacement_id: b }),
	restore: ([a]) => ({ kind: 'restore_tags', tag_ids: [a] }),
	distinguish: ([a, b]) => ({ kind: 'mark_distinct', tag_ids: [a, b] }),
	split: ([a], text) => ({ kind: 'split_tag', tag_id: a, into: [text, 'z'] }),
	splitMany: (ids) => ({ kind: 'split_tags', tag_ids: ids, separator: '/' }),
	tidy: ([a, b], replace) => ({
		kind: 'tidy_tags',
		tag_ids: [a, b],
		steps: [{ find: '^.+$', replace, regex: true }]
	})
};

export const SCRIPT = fc.array(
	fc.record({
		kind: fc.noBias(fc.constantFrom(...Object.keys(STEPS), 'merge', 'merge', 'move')),
		tags: tags(3),
		name
	}),
	{ minLength: 4, maxLength: 10, size: 'max' }
);

export const ITEMS = {
	1: ['a', 'b'],
	2: ['a', 'c', 'old'],
	3: ['b', 'd'],
	4: ['e', 'f/g'],
	5: ['c'],
	6: ['a']
};

/** Work on items after the steps, which their undo must go around. */
export const LATER_EDIT = fc.record({
	refs: fc.subarray(Object.keys(ITEMS), { minLength: 1 }),
	field: fc.constantFrom('add', 'remove'),
	name
});

export function runs(usual) {
	const { TEST_MODEL_SEED = 1, TEST_MODEL_RUNS = usual } = process.env;
	return { seed: Number(TEST_MODEL_SEED), numRuns: Number(TEST_MODEL_RUNS), endOnFailure: true };
}

/** Gives a library of `ITEMS` a tree and a retired tag, and gives what makes a step's request. */
async function prepare(api) {
	const ids = Object.fromEntries((await api.ids(NAMES)).map((id, at) => [NAMES[at], id]));
	const moves = [
		{ tag_id: ids.b, parent_id: ids.a },
		{ tag_id: ids.c, parent_id: ids.b }
	];
	await api.operate({ kind: 'set_parent', moves });
	await api.retire(['old']);
	return async ({ kind, tags, name }) => {
		const request = STEPS[kind](
			tags.map((each) => ids[each]),
			name
		);
		const { occ_lock } = request.tag_id ? await api.read(`/api/tags/${request.tag_id}`) : {};
		return { ...request, occ_lock };
	};
}

/** Refusals that only a proposal has: of a step that is idle, or that needs the log of an earlier one. */
const OWN_REFUSALS = ['STEP_CHANGES_NOTHING', 'STEP_JOINS_DISTINCT', 'STEP_REPEATS'];

/** Proposes each step in one library and runs it in its twin. Both must accept it, or refuse it alike. */
export async function proposeAndRun(script, together, singly) {
	const [stepFor, requestFor] = [await prepare(together), await prepare(singly)];
	const operations = [];
	let id;
	for (const step of script) {
		const steps = [await stepFor(step)];
		const body = JSON.stringify({ add_steps: steps });
		const proposed = await (id
			? together.send(`/api/proposals/${id}`, { method: 'PATCH', body })
			: together.post('/api/proposals', { steps }));
		id ??= proposed.data?.id;
		if (OWN_REFUSALS.includes(proposed.errorCode)) continue;
		const run = await singly.attempt(await requestFor(step));
		expect(proposed.errorCode, step.kind).toBe(run.errorCode);
		if (run.data) operations.push(run.data.id);
	}
	fc.pre(operations.length > 0);
	return {
		apply: { kind: 'apply_proposal', proposal_id: id },
		undoSingly: { kind: 'undo_many', operation_ids: operations }
	};
}
