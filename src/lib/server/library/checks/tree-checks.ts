import { counted, quoted } from '$lib/contract/wording';
import type { CheckOptions } from '$lib/server/engine/changes/check-options';
import type { Plan } from '$lib/server/engine/changes/plan';
import { lastMoveAmong } from '$lib/server/engine/changes/provenance';
import { nodeOf, treeGraph, type TreeGraph } from '$lib/server/library/tags/stored-graph';
import { childrenOf } from '$lib/server/library/tags/stored-tags';
import type { Scope } from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';
import { Violation } from './violation';

const NAMED_AT_EACH_END = 2;

/** Refuses a loop of parents, and adds the moves that keep each active tag under an active parent. */
export async function checkTree(
	scope: Scope,
	plan: Plan,
	{ isExempt }: CheckOptions
): Promise<void> {
	const mayAffect = plan.tags.some(
		({ before, after }) =>
			before && (before.status !== after.status || before.parent_key !== after.parent_key)
	);
	if (!mayAffect) return;
	const inactive = plan.tags.filter(({ after }) => after.status !== 'active').map(({ key }) => key);
	// Where two of them compete for a place, the order decides.
	const children = (await childrenOf(scope, inactive)).sort((one, other) => one.key - other.key);
	const tags = [...children, ...plan.tags.map(({ key, after: state }) => ({ key, state }))];
	if (!tags.some(({ state }) => state.parent_key)) return;
	const nodes = tags.map(nodeOf);
	const tree = treeGraph(scope);
	await tree.include(nodes);

	for (const edit of plan.tags) {
		const { key, after } = edit;
		if (!after.parent_key || !tree.isWithin(after.parent_key, key)) continue;
		if (!isExempt) throw loopViolation(scope, tree, key);
		edit.after = { ...after, parent_key: null };
		tree.add({ ...tree.get(key), parent: null });
	}
	moveOrphans(plan, tree, nodes);
}

function loopViolation(scope: Scope, tree: TreeGraph, key: number): Violation {
	const loop = tree.withAncestors(key);
	const names = [...loop, key].map((each) => quoted(tree.get(each).state.text));
	const between = names.length - 2 * NAMED_AT_EACH_END;
	if (between > 1) names.splice(NAMED_AT_EACH_END, between, counted(between, 'more tag'));
	return new Violation(
		new AppError('PARENT_LOOP', { loop: names.join(' under ') }, [{ field: 'parent_id' }]),
		() => lastMoveAmong(scope, loop.slice(1))
	);
}

/** The children of a merged tag pass to the survivor; those of a retired one, to its own parent. */
function moveOrphans(plan: Plan, tree: TreeGraph, tags: { key: number }[]): void {
	const isActive = (key: number): boolean => tree.get(key)?.status === 'active';
	const edits = new Map(plan.tags.map((edit) => [edit.key, edit]));
	for (const { key } of tags) {
		const tag = tree.get(key);
		if (!isActive(key) || !tag.parent || isActive(tag.parent)) continue;
		const parent_key =
			tree
				.withAncestors(key)
				.slice(1)
				.map((ancestor) => tree.survivorOf(ancestor).key)
				.find((parent) => isActive(parent) && !tree.isWithin(parent, key)) ?? null;
		tree.add({ ...tag, parent: parent_key });
		plan.orphans.push(key);
		const edit = edits.get(key);
		if (edit) edit.after = { ...edit.after, parent_key };
		else plan.editTag(tag, { parent_key });
	}
}
