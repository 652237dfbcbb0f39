import { sql } from 'kysely';
import { LIMITS } from '$lib/contract/limits';
import { isSystemName } from '$lib/contract/names';
import { ARCHIVED, LOCKED, type TagGroup } from '$lib/contract/tag';
import type { Plan } from '$lib/server/engine/changes/plan';
import { readPolicy } from '$lib/server/library/policy/policy';
import { groupOf } from '$lib/server/library/tags/group-flags';
import { selectGroups } from '$lib/server/library/tags/groups';
import {
	nodeOf,
	selectDescendants,
	treeGraph,
	type TreeGraph
} from '$lib/server/library/tags/stored-graph';
import { loadTags, systemOrRetiredTags } from '$lib/server/library/tags/stored-tags';
import { selectKeys, type Scope } from '$lib/server/platform/database';
import { groupBy } from '$lib/server/platform/group-by';
import type { TagState } from '$lib/server/platform/tables';

/** What rules need to know of the tags, as a plan will leave them. */
export interface Vocabulary {
	/** It has the tags that were asked for, and every system tag. */
	graph: TreeGraph;
	/** The tag and the active tags under it. It knows the tree only if that was asked for. */
	branchOf(tag: number): number[];
	isOrdinary(tag: number): boolean;
	/** For each tag of a group that allows one on an item, those groups. */
	exclusiveGroups: ReadonlyMap<number, number[]>;
	archived: number;
	locked: number;
	/** The most tags that an item may have, and which of them count. */
	limit: { most: number; counts(tag: number): boolean };
}

export async function readVocabulary(
	scope: Scope,
	{ tags, withTree, plan }: { tags: number[]; withTree: boolean; plan?: Plan }
): Promise<Vocabulary> {
	const edits = plan?.tags ?? [];
	const stored = await loadTags(
		scope,
		sql`(is_system or ${withTree} and parent_key is not null and status = 'active'
			or key = any(array(${selectDescendants(selectGroups(scope, 'atMostOne'))})))`
	);
	const graph = treeGraph(scope);
	const nodes = [...stored, ...edits.map(({ key, after: state }) => ({ key, state }))].map(nodeOf);
	await graph.include(nodes);
	await graph.load(tags);

	const unordinary = new Set(await selectKeys(scope.db, systemOrRetiredTags(scope)));
	for (const { key, after } of edits)
		if (isUnordinary(after)) unordinary.add(key);
		else unordinary.delete(key);
	const isOrdinary = (tag: number): boolean => !unordinary.has(tag);
	const active = [...new Set(nodes.map(({ key }) => graph.get(key)))].filter(
		({ status }) => status === 'active'
	);
	const children = groupBy(active, ({ parent }) => parent);
	const builtin = (name: string): number =>
		active.find(({ state }) => state.text === name)?.key as number;
	const { most_tags_per_item: most } = await readPolicy(scope);
	return {
		graph,
		branchOf(tag) {
			const branch = new Set([tag]);
			for (const parent of branch)
				for (const { key } of children.get(parent) ?? []) branch.add(key);
			return [...branch];
		},
		isOrdinary,
		exclusiveGroups: exclusiveGroups(graph, active),
		archived: builtin(ARCHIVED),
		locked: builtin(LOCKED),
		limit: most ? { most, counts: isOrdinary } : { most: LIMITS.tagsPerItem, counts: () => true }
	};
}

function exclusiveGroups(graph: TreeGraph, tags: { key: number }[]): Map<number, number[]> {
	const groupAt = (key: number): TagGroup | null => groupOf(graph.get(key).state.group_flags);
	return new Map(
		tags.flatMap(({ key }) => {
			const groups = graph.withAncestors(key).filter((each) => groupAt(each)?.at_most_one);
			return groups.length > 0 && !groupAt(key) ? [[key, groups]] : [];
		})
	);
}

function isUnordinary({ text, status }: TagState): boolean {
	return isSystemName(text) || status === 'retired';
}
