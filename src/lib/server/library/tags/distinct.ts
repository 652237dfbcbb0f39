import { sql } from 'kysely';
import { selectSuccessors } from './stored-graph';
import type { TagScope } from './stored-tags';

/** The name of the decision that two tags are not the same. */
export function distinction(first: number, second: number): string {
	return `distinct ${Math.min(first, second)} ${Math.max(first, second)}`;
}

/** The two keys in such a name, or nothing for another decision's. */
export function pairIn(decision: string): [number, number][] {
	const [word, first, second] = decision.split(' ');
	return word === 'distinct' ? [[Number(first), Number(second)]] : [];
}

/**
 * The keys of each two tags that are marked as not the same. A mark stays on the tag that got it and
 * is read through later merges and replacements, so it passes on, and an undo has nothing to give back.
 */
export async function readDistinctPairs({
	db,
	tenantId,
	overlay
}: TagScope): Promise<[number, number][]> {
	if (overlay) return overlay.distinctPairs;
	const { rows } = await sql<{ keys: [number, number] }>`
		with mark as (
			select name, unnest((string_to_array(name, ' '))[2:])::int as start_key
			from decision where tenant_id = ${tenantId} and name like 'distinct %'
		), holder as (
			select name, start_key, key
			from mark join (${selectSuccessors(sql`select start_key from mark`, ['merged', 'retired'])}) as walk using (start_key)
			join tag using (key) where status <> 'merged'
		)
		select distinct array[one.key, other.key] as keys from holder as one join holder as other using (name)
		where one.start_key <> other.start_key and one.key < other.key order by 1`.execute(db);
	return rows.map(({ keys }) => keys);
}
