import { sql } from 'kysely';
import { selectKeys, type Scope } from '$lib/server/platform/database';
import { isAbout, type StoredSource } from '../stored-source';

/** The items whose tags have changed here since a point in the change log. A pull marks its own. */
export function changedSince(
	{ db, tenantId }: Scope,
	source: StoredSource,
	seq: number
): Promise<number[]> {
	return selectKeys(
		db,
		sql`with since as (
				select seq from change_set where tenant_id = ${tenantId} and seq > ${seq}
					and (root_key is null or operation_key not in (select key from operation where ${isAbout(source)}))
			)
			select unnest(item_keys) as key from link_change
			where seq in (select seq from since) and effect in ('added', 'removed', 'relabelled')
			union select item_key from item_change where seq in (select seq from since) and before is not null`
	);
}

/** Every item that may differ from the base, and some of other sources. */
export async function mayBeWaiting(scope: Scope, source: StoredSource): Promise<number[]> {
	const marked = await selectKeys(
		scope.db,
		sql`select item_key as key from source_item where source_key = ${source.key} and may_wait`
	);
	return [...new Set([...marked, ...(await changedSince(scope, source, source.pushed_seq))])];
}
