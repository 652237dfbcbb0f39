import { sql } from 'kysely';
import type { Scope } from '$lib/server/platform/database';
import { selectSuccessors } from './stored-graph';

/** The name of the decision that two tags are not the same. */
export function distinction(first: number, second: number): string {
	return `distinct ${Math.min(first, second)} ${Math.max(first, second)}`;
}

/**
 * The keys of each two tags that are marked as not the same. A mark stays on the tag that got it and
 * is read through later merges, so it passes to a survivor, and an undo has nothing to give back.
 */
export async function readDistinctPairs({ db, tenantId }: Scope): Promise<[number, number][]> {
	const { rows } = await sql<{ keys: [number, number] }>`
		with mark as (
			select name, unnest((string_to_array(name, ' '))[2:])::int as start_key
			from decision where tenant_id = ${tenantId} and name like 'distinct %'
		)
		select distinct array_agg(distinct key order by key) as keys
		from mark join (${selectSuccessors(sql`select start_key from mark`, ['merged'])}) as walk using (start_key)
		join tag using (key) where status <> 'merged'
		group by name having count(distinct key) = 2 order by 1`.execute(db);
	return rows.map(({ keys }) => keys);
}
