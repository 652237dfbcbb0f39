import { sql, type RawBuilder } from 'kysely';
import { keyArray } from '$lib/server/platform/database';

// SQL for reading `redirect`. A redirected link is in `link_change` too, but is no intent there: otherwise
// it would outlive the undo of the merge behind it.

/** On `redirect`: every operation on its way stands. Those in `assumed` count even if marked as undone. */
export function isRouteStanding(assumed: number[] = []): RawBuilder<boolean> {
	return sql`not exists (
		select from operation as cause where cause.key = any(via)
			and (seq < cause.stands_from or cause.is_reverted and cause.key <> all(${keyArray(assumed)})))`;
}

/** Of some items of a `link_change` row, those that were not given its tag by a redirect. */
export function lessRedirected(items: RawBuilder<unknown>): RawBuilder<number[]> {
	const redirects = sql`redirect where redirect.seq = link_change.seq and redirect.to_key = link_change.tag_key`;
	// Read once for the statement. It spares a probe for each row of a first import, which precedes any merge.
	const first = sql`(select min(seq) from redirect)`;
	return sql`case when link_change.effect <> 'removed' and link_change.seq >= coalesce(${first}, link_change.seq + 1)
			and exists (select from ${redirects})
		then array(select unnest(${items}) except select unnest(item_keys) from ${redirects})
		else ${items} end`;
}
