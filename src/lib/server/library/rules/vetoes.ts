import { sql, type RawBuilder } from 'kysely';
import type { Plan } from '$lib/server/engine/changes/plan';
import { linkOrigins, type LinkOrigin } from '$lib/server/library/origin/links';
import { opaqueKeyArray, selectJson, type Scope } from '$lib/server/platform/database';
import { PREPARED } from '$lib/server/platform/prepared';
import type { Origin } from '$lib/server/platform/tables';

// A person wins: no rule reverses a person's edit, or puts back a tag that a source dropped.

/** By item and then by tag, whether the tag is to stay on the item, or stay off it. */
export type Vetoes = Map<number, Map<number, boolean>>;

function note(vetoes: Vetoes, item: number, tag: number, isGiven: boolean): void {
	const ofItem = vetoes.get(item);
	if (ofItem) ofItem.set(tag, isGiven);
	else vetoes.set(item, new Map([[tag, isGiven]]));
}

/** A form sends back every tag that it showed, which does not make one the person's own. */
export const IS_DELIBERATE = sql`(effect <> 'confirmed' or root.kind <> 'save_item')`;

/** Those of the plan that sets the rules off, for these tags. */
export function vetoesIn(plan: Plan, origin: Origin, tags: ReadonlySet<number>): Vetoes {
	const vetoes: Vetoes = new Map();
	if (origin !== 'edit' && origin !== 'pull') return vetoes;
	for (const { tagKey, effect, itemKeys } of plan.links) {
		const isAsked = effect === 'added' || (effect === 'confirmed' && plan.namedTags.has(tagKey));
		if (tags.has(tagKey) && (effect === 'removed' || (isAsked && origin === 'edit')))
			for (const key of itemKeys) note(vetoes, key, tagKey, isAsked);
	}
	for (const { tagKey, isGiven, itemKeys } of plan.claims.values())
		if (!isGiven) for (const key of itemKeys) note(vetoes, key, tagKey, false);
	return vetoes;
}

/** Those of earlier operations that stand. */
export async function standingVetoes(
	scope: Scope,
	plan: Plan,
	itemKeys: number[],
	tags: ReadonlySet<number>
): Promise<Vetoes> {
	const vetoes: Vetoes = new Map();
	const isVeto = sql`not is_by_rules and
		(root.origin = 'edit' and ${IS_DELIBERATE} or root.origin = 'pull' and effect = 'removed')`;
	for (const [item, changes] of await changesToTags(scope, plan, itemKeys, tags, isVeto))
		for (const { tag, isGiven } of changes) note(vetoes, item, tag, isGiven);
	return vetoes;
}

/**
 * By item, oldest first, the chosen standing changes to these tags. A change to a tag that has been
 * merged into one of them, or replaced by it, is given as a change to that one.
 */
export async function changesToTags(
	scope: Scope,
	{ joins }: Plan,
	itemKeys: number[],
	tags: ReadonlySet<number>,
	isChosen: RawBuilder<unknown>
): Promise<Map<number, LinkOrigin[]>> {
	if (itemKeys.length === 0) return new Map();
	const starts = [
		...tags,
		...[...joins.keys()].filter((key) => tags.has(joins.get(key) as number))
	];
	const rows = await selectJson<{ key: number; start: number }>(
		scope.db,
		sql`with recursive walk (key, start) as (
				select key, key from unnest(${opaqueKeyArray(starts)}) as key
				union select tag.key, start from tag join walk on successor_key = walk.key
			) select * from walk ${PREPARED}`
	);
	const survivors = new Map(rows.map(({ key, start }) => [key, joins.get(start) ?? start]));
	const origins = await linkOrigins(scope, itemKeys, [...survivors.keys()], isChosen);
	for (const [item, changes] of origins) {
		if (changes.length === 0) origins.delete(item);
		// Replacing a tag with its later survivor takes one off and gives the other. The gift counts.
		else
			origins.set(
				item,
				changes
					.map((change) => ({ ...change, tag: survivors.get(change.tag) as number }))
					.sort((first, second) => first.seq - second.seq || +first.isGiven - +second.isGiven)
			);
	}
	return origins;
}
