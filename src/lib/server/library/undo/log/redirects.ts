import { sql, type RawBuilder } from 'kysely';
import type { RedirectStep } from '$lib/server/engine/changes/plan';
import { isRouteStanding } from '$lib/server/engine/changes/redirects';
import { keyArray, selectJson, type Scope } from '$lib/server/platform/database';
import {
	isOtherStanding,
	isOwn,
	itemsWithin,
	LOGGED,
	type Range,
	type UndoTarget
} from './standing';

// A redirect is a wish that several operations share: the one that asked for a tag, and the merges,
// replacements or splits that sent it on. Undoing any of them ends it.

/** On `redirect`, joined to `LOGGED`: it holds with the target in force, and ends without it. */
export function restsOn(target: UndoTarget): RawBuilder<boolean> {
	const keys = keyArray(target.keys);
	return sql`((via && ${keys} or seq = any(array(select seq from change_set where root_key = any(${keys}))))
		and (${isOwn(target)} or ${isOtherStanding(target)}) and ${isRouteStanding(target.keys)})`;
}

/** On `redirect`: it holds, and none of the operations on its way is in the target. */
export function bypasses({ keys }: UndoTarget): RawBuilder<boolean> {
	return sql`(not via && ${keyArray(keys)} and ${isRouteStanding()})`;
}

/** The steps that the target's merges, replacements and splits made in other operations' links. */
export function stepsCausedBy(
	{ db }: Scope,
	target: UndoTarget,
	range: Range
): Promise<(Omit<RedirectStep, 'keepsFrom'> & { seq: number; rootKey: number })[]> {
	const keys = keyArray(target.keys);
	return selectJson(
		db,
		sql`select seq, root.key as "rootKey", from_key as "fromKey", to_key as "toKey", via, ${itemsWithin(range)} as "itemKeys"
			from ${LOGGED} join redirect using (seq)
			where via && ${keys} and via[cardinality(via)] = any(${keys}) and from_key <> to_key
				and ${isOtherStanding(target)} and ${isRouteStanding(target.keys)}`
	);
}
