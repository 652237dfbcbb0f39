import type { KeyGroups } from '$lib/server/engine/changes/links';
import { Plan } from '$lib/server/engine/changes/plan';
import type { Stored } from '$lib/server/engine/changes/states';
import type { TagState } from '$lib/server/platform/tables';

/** A request stored without `override_distinct` joined marked tags, and so must its redo. */
export function newJoiningPlan(overridesDistinct = true): Plan {
	return Object.assign(new Plan(), { overridesDistinct });
}

/** Plans for `successor` to be on every item of the `sources`. */
export function transferLinks(
	plan: Plan,
	itemsByTag: KeyGroups,
	sources: { key: number }[],
	successor: { key: number }
): void {
	const given = new Set(sources.flatMap(({ key }) => [...itemsByTag.of(key)]));
	plan.give(successor.key, given, itemsByTag.of(successor.key));
	for (const { key } of sources) plan.replace(key, successor.key, [...itemsByTag.of(key)]);
}

/** How many items a successor is on once the checked plan is written. */
export function resultingCount(plan: Plan, itemsByTag: KeyGroups, key: number): number {
	const added = plan.links.find(({ tagKey, effect }) => tagKey === key && effect === 'added');
	return itemsByTag.of(key).size + (added?.itemKeys.length ?? 0);
}

/** The merged tags' side of a merge. The caller gives the survivor their names. */
export function planMergedTags(
	plan: Plan,
	itemsByTag: KeyGroups,
	sources: Stored<TagState>[],
	survivor: { key: number }
): void {
	for (const source of sources) {
		plan.link('removed', source.key, [...itemsByTag.of(source.key)]);
		plan.editTag(source, { status: 'merged', successor_key: survivor.key, aliases: [] });
		plan.joins.set(source.key, survivor.key);
	}
	transferLinks(plan, itemsByTag, sources, survivor);
}
