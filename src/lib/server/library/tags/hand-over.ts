import type { KeyGroups } from '$lib/server/engine/changes/links';
import type { Plan } from '$lib/server/engine/changes/plan';
import type { StoredTag } from './stored-tags';

/** Plans for `heir` to be on every item of the `givers`, and says how many it is on afterwards. */
export function handOverItems(
	plan: Plan,
	itemsByTag: KeyGroups,
	givers: StoredTag[],
	heir: StoredTag
): number {
	const given = new Set(givers.flatMap(({ key }) => [...itemsByTag.of(key)]));
	const held = itemsByTag.of(heir.key);
	plan.give(heir.key, given, held);
	for (const { key } of givers) plan.replace(key, heir.key, [...itemsByTag.of(key)]);
	return held.size + [...given].filter((item) => !held.has(item)).length;
}
