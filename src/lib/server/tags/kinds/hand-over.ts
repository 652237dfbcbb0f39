import { itemsOfTags, type KeyGroups } from '$lib/server/changes/links';
import type { Plan } from '$lib/server/changes/plan';
import type { Scope } from '$lib/server/platform/database';
import type { StoredTag } from '../stored-tags';

export interface HandOver {
	itemsByTag: KeyGroups;
	/** How many items the heir is on afterwards. */
	resultingCount: number;
}

/** Plans for `heir` to be on every item of the `givers`. */
export async function handOverItems(
	{ db }: Scope,
	plan: Plan,
	givers: StoredTag[],
	heir: StoredTag
): Promise<HandOver> {
	const itemsByTag = await itemsOfTags(db, [heir.key, ...givers.map(({ key }) => key)]);
	const given = [...new Set(givers.flatMap(({ key }) => [...itemsByTag.of(key)]))];
	const held = itemsByTag.of(heir.key);
	const gained = given.filter((item) => !held.has(item));
	plan.link('added', heir.key, gained);
	plan.link(
		'confirmed',
		heir.key,
		given.filter((item) => held.has(item))
	);
	return { itemsByTag, resultingCount: held.size + gained.length };
}
