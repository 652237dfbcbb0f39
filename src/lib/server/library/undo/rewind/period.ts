import { sql, type RawBuilder } from 'kysely';
import type { Scope } from '$lib/server/platform/database';

/** The change sets that a rewind takes back. What is done while it runs comes after them. */
export interface Period {
	after: number;
	until: number;
}

/** A condition on `change_set`. */
export function isWithin({ tenantId }: Scope, { after, until }: Period): RawBuilder<boolean> {
	return sql`(change_set.tenant_id = ${tenantId} and seq > ${after} and seq <= ${until})`;
}
