import { sql, type RawBuilder } from 'kysely';
import { keyArray, selectKeys, type Scope } from '$lib/server/platform/database';
import { LOGGED } from '../log/standing';

/** The change sets that a rewind takes back. What is done while it runs comes after them. */
export interface Period {
	after: number;
	until: number;
}

/** A condition on `change_set`. */
export function isWithin({ tenantId }: Scope, { after, until }: Period): RawBuilder<boolean> {
	return sql`(change_set.tenant_id = ${tenantId} and seq > ${after} and seq <= ${until})`;
}

/** Selects the tags that a permanent operation edited in the period. */
export function permanentEdits(scope: Scope, period: Period): RawBuilder<unknown> {
	return sql`select tag_key as key from ${LOGGED} join tag_change using (seq)
		where ${isWithin(scope, period)} and root.undo_role is null`;
}

export async function editedPermanently(
	scope: Scope,
	period: Period,
	keys: number[],
	condition = sql`true`
): Promise<number[]> {
	if (keys.length === 0) return [];
	return selectKeys(
		scope.db,
		sql`${permanentEdits(scope, period)} and tag_key = any(${keyArray(keys)}) and ${condition}`
	);
}
