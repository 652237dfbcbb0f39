import { sql } from 'kysely';
import type { z } from 'zod';
import { confidenceOf } from '$lib/contract/duplicates';
import { searchKey } from '$lib/contract/text-keys';
import type { duplicatesQuery } from '$lib/contract/queries';
import { selectKeys, type Scope } from '$lib/server/platform/database';
import type { Findings } from './finder';
import type { Group } from './groups';

export type DuplicateFilter = z.output<typeof duplicatesQuery>;

/** A group passes a condition on tags when any one of its tags does. */
export async function filterGroups(
	{ db, tenantId }: Scope,
	groups: Group[],
	{ tags }: Findings,
	{ tag_id, pending, query, min_score, confidence, difference }: DuplicateFilter
): Promise<Group[]> {
	const tagKeys = sql`select key from tag where tenant_id = ${tenantId}`;
	const chosen = tag_id ? new Set(await selectKeys(db, sql`${tagKeys} and id = ${tag_id}`)) : null;
	const awaiting = pending ? new Set(await selectKeys(db, sql`${tagKeys} and is_pending`)) : null;
	const text = searchKey(query);
	return groups.filter(
		({ keys, score, differences }) =>
			score >= min_score &&
			(!confidence || confidenceOf(score) === confidence) &&
			(!difference || differences.includes(difference)) &&
			(!chosen || keys.some((key) => chosen.has(key))) &&
			(!awaiting || keys.some((key) => awaiting.has(key))) &&
			(!text || keys.some((key) => tags.get(key)?.names[0]?.search.includes(text)))
	);
}
