import { sql } from 'kysely';
import type { Scope } from '$lib/server/platform/database';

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
		with recursive trail (name, key) as (
			select name, unnest((string_to_array(name, ' '))[2:])::int
			from decision where tenant_id = ${tenantId} and name like 'distinct %'
			union select name, successor_key from trail join tag using (key) where status = 'merged'
		)
		select distinct array_agg(key order by key) as keys from trail join tag using (key)
		where status <> 'merged' group by name having count(*) = 2 order by 1`.execute(db);
	return rows.map(({ keys }) => keys);
}
