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

// A redirect is an intent that several operations share: the one that asked for a tag, and the merges,
// replacements or splits that forwarded it. Undoing any of them ends it.

/** A condition on `redirect`, joined to `LOGGED`: the redirect stands, and undoing the target ends it. */
export function dependsOn(target: UndoTarget): RawBuilder<boolean> {
	const keys = keyArray(target.keys);
	return sql`((via && ${keys} or seq = any(array(select seq from change_set where root_key = any(${keys}))))
		and (${isOwn(target)} or ${isOtherStanding(target)}) and ${isRouteStanding(target.keys)})`;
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
