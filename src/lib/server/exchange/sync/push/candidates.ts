import { sql, type RawBuilder } from 'kysely';
import { changesSince, isAmong, reversalsSince } from '$lib/server/library/origin/affected';
import { takenOffIn } from '$lib/server/library/origin/retirements';
import { selectKeys, type Scope } from '$lib/server/platform/database';
import { movedBy } from '../snapshot/tag-paths';
import type { StoredSource } from '../stored-source';

// A pull marks the items that it leaves waiting, so its own changes need no look.

function movedTags({ file }: StoredSource, since: RawBuilder<unknown>): RawBuilder<unknown> {
	return file?.layout.paths === undefined ? sql`(select 0 where false)` : movedBy(since);
}

/** The tags that name rules gave in work that has been undone or redone. Any item may be on their rows. */
function retidiedTags({ key }: StoredSource, reversed: RawBuilder<unknown>): RawBuilder<unknown> {
	return sql`(select tag_key from rule_link where effect = 'tidied' and seq in ${reversed}
		union select tag from source_tag where source_key = ${key}
			and tidied_by in (select root_key from change_set where seq in ${reversed}))`;
}

/** The items whose tags have changed here since a point in the change log. */
export function changedSince(scope: Scope, source: StoredSource, seq: number): Promise<number[]> {
	const [since, reversed] = [changesSince(scope, seq), reversalsSince(scope, seq)];
	return selectKeys(
		scope.db,
		sql`select unnest(item_keys) as key from link_change where ${isAmong(since)}
				and (effect <> 'confirmed' or seq in ${reversed})
			union select item_key from item__tag where tag_key in ${retidiedTags(source, reversed)}
			union select unnest(item_keys) from link_change where tag_key in ${takenOffIn(since)}
			union select item_key from item_change where ${isAmong(since)} and before is not null
			union select item_key from item__tag where tag_key in ${movedTags(source, since)}`
	);
}

/** The tags that were edited, or put on or taken off an item, since the last push. */
export async function tagsTouched(scope: Scope, source: StoredSource): Promise<Set<number>> {
	const since = changesSince(scope, source.pushed_seq);
	const touched = sql`select tag_key as key from link_change where ${isAmong(since)}
		union select tag_key from tag_change where ${isAmong(since)}
		union ${takenOffIn(since)} union ${movedTags(source, since)}
		union ${retidiedTags(source, reversalsSince(scope, source.pushed_seq))}`;
	return new Set(await selectKeys(scope.db, touched));
}

/** Every item that may differ from the snapshot, and some of other sources. */
export async function mayBeWaiting(scope: Scope, source: StoredSource): Promise<number[]> {
	const marked = await selectKeys(
		scope.db,
		sql`select item_key as key from source_item where source_key = ${source.key} and may_wait`
	);
	const changed = await changedSince(scope, source, source.pushed_seq);
	return [...new Set([...marked, ...changed])].sort((first, second) => first - second);
}
