import type { KeyGroups } from '$lib/server/engine/changes/links';
import type { Plan, Stored } from '$lib/server/engine/changes/plan';
import type { TagState } from '$lib/server/platform/tables';

/** Plans for `successor` to be on every item of the `sources`, and says how many it is on afterwards. */
export function handOverItems(
	plan: Plan,
	itemsByTag: KeyGroups,
	sources: { key: number }[],
	successor: { key: number }
): number {
	const given = new Set(sources.flatMap(({ key }) => [...itemsByTag.of(key)]));
	const held = itemsByTag.of(successor.key);
	plan.give(successor.key, given, held);
	for (const { key } of sources) plan.replace(key, successor.key, [...itemsByTag.of(key)]);
	return held.size + [...given].filter((item) => !held.has(item)).length;
}

/** The merged tags' side of a merge. The caller gives the survivor their names. */
export function planAbsorption(
	plan: Plan,
	itemsByTag: KeyGroups,
	sources: Stored<TagState>[],
	survivor: { key: number }
): number {
	for (const source of sources) {
		plan.link('removed', source.key, [...itemsByTag.of(source.key)]);
		plan.editTag(source, { status: 'merged', successor_key: survivor.key, aliases: [] });
	}
	return handOverItems(plan, itemsByTag, sources, survivor);
}
