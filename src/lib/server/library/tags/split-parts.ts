import { sql } from 'kysely';
import { keyArray, selectJson, type Scope } from '$lib/server/platform/database';

/**
 * For each of these tags that is retired because of a split that stands, the keys of its parts, in
 * order. They are the parts as they were then: one may have been merged, retired or removed since.
 */
export async function splitParts({ db }: Scope, tagKeys: number[]): Promise<Map<number, number[]>> {
	if (tagKeys.length === 0) return new Map();
	// A rewind only brings back an earlier retirement, so the one before it says what was meant.
	const rows = await selectJson<{ key: number; parts: number[] }>(
		db,
		sql`select key, part_keys as parts from split join tag on tag.key = split.tag_key
			where tag_key = any(${keyArray(tagKeys)}) and status = 'retired' and successor_key is null
				and seq = (
					select max(seq) from tag_change join change_set using (seq)
					join operation as root on root.key = change_set.root_key
					where tag_key = tag.key and before ->> 'status' = 'active' and after ->> 'status' = 'retired'
						and not root.is_reverted and seq >= root.stands_from and root.kind <> 'rewind')`
	);
	return new Map(rows.map(({ key, parts }) => [key, parts]));
}
