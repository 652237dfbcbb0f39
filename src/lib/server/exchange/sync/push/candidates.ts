import { sql, type RawBuilder } from 'kysely';
import { selectKeys, type Scope } from '$lib/server/platform/database';
import { movedBy } from '../snapshot/tag-paths';
import { isAbout, type StoredSource } from '../stored-source';

/** A pull marks the items that it leaves waiting, so its own changes need no look. */
function workSince({ tenantId }: Scope, source: StoredSource, seq: number): RawBuilder<unknown> {
	return sql`(select seq from change_set where tenant_id = ${tenantId} and seq > ${seq}
		and (root_key is null or operation_key not in (select key from operation where ${isAbout(source)})))`;
}

function hasPaths({ file }: StoredSource): boolean {
	return file?.layout.paths !== undefined;
}

/** The items whose tags have changed here since a point in the change log. */
export function changedSince(scope: Scope, source: StoredSource, seq: number): Promise<number[]> {
	const since = workSince(scope, source, seq);
	return selectKeys(
		scope.db,
		sql`select unnest(item_keys) as key from link_change
			where seq in ${since} and effect in ('added', 'removed', 'relabelled')
			union select item_key from item_change where seq in ${since} and before is not null
			${hasPaths(source) ? sql`union select item_key from item__tag where tag_key in ${movedBy(since)}` : sql``}`
	);
}

/** The tags that were edited, or put on or taken off an item, since the last push. */
export async function tagsTouched(scope: Scope, source: StoredSource): Promise<Set<number>> {
	const since = workSince(scope, source, source.pushed_seq);
	const touched = sql`select tag_key as key from link_change where seq in ${since}
		union select tag_key from tag_change where seq in ${since}
		${hasPaths(source) ? sql`union ${movedBy(since)}` : sql``}`;
	return new Set(await selectKeys(scope.db, touched));
}

/** Every item that may differ from the base, and some of other sources. */
export async function mayBeWaiting(scope: Scope, source: StoredSource): Promise<number[]> {
	const marked = await selectKeys(
		scope.db,
		sql`select item_key as key from source_item where source_key = ${source.key} and may_wait`
	);
	return [...new Set([...marked, ...(await changedSince(scope, source, source.pushed_seq))])];
}
