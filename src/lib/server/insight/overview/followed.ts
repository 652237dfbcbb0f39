import { sql } from 'kysely';
import type { FollowedChange } from '$lib/contract/overview';
import { findOperations, presentOperation } from '$lib/server/engine/changes/operation-rows';
import { markedKeys, type PersonalScope } from '$lib/server/insight/discovery/marks';

const SHOWN = 6;
/** Far more than are shown, because one import writes a change for each of its batches. */
const CHANGES_PER_TAG = 500;

interface Row extends Pick<FollowedChange, 'tag' | 'added' | 'removed'> {
	operation_key: number;
}

/** The latest changes to the tags that a person follows. */
export async function followedChanges(scope: PersonalScope): Promise<FollowedChange[]> {
	const { rows } = await sql<Row>`
		with latest as (
			select operation_key, followed.key as tag_key, max(seq) as last_seq
			from (${markedKeys(scope, 'follow')}) as followed
			cross join lateral (
				(select seq from tag_change where tag_key = followed.key
					order by seq desc limit ${CHANGES_PER_TAG})
				union all
				(select seq from link_change where tag_key = followed.key and effect in ('added', 'removed')
					order by seq desc limit ${CHANGES_PER_TAG})
			) as changes
			join change_set using (seq)
			group by 1, 2 order by last_seq desc, tag_key limit ${SHOWN}
		)
		select operation_key, json_build_object('id', id, 'text', text) as tag, added, removed
		from latest join tag on tag.key = tag_key
		cross join lateral (
			select coalesce(sum(cardinality(item_keys)) filter (where effect = 'added'), 0) as added,
				coalesce(sum(cardinality(item_keys)) filter (where effect = 'removed'), 0) as removed
			from change_set join link_change using (seq)
			where operation_key = latest.operation_key and tag_key = latest.tag_key
		) as links
		order by last_seq desc, tag_key`.execute(scope.db);

	const keys = rows.map(({ operation_key }) => operation_key);
	const operationWith = await findOperations(scope, keys);
	return rows.map(({ operation_key, ...change }) => ({
		...change,
		operation: presentOperation(operationWith(operation_key))
	}));
}
