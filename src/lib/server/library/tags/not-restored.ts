import { sql } from 'kysely';
import type { NotRestored } from '$lib/contract/operation';
import { findOperations, referTo } from '$lib/server/engine/changes/operation-rows';
import { keyArray, selectJson, type Scope } from '$lib/server/platform/database';
import type { BulkTag } from './stored-tags';

const MOST_LISTED = 100;

/** What retiring these tags did besides hiding them, where that still shows. */
export async function findNotRestored(scope: Scope, tags: BulkTag[]): Promise<NotRestored[]> {
	const rows = await selectJson<Omit<NotRestored, 'operation'> & { operation_key: number }>(
		scope.db,
		sql`select * from (
			select operation_key, json_build_object('id', tag.id, 'text', tag.text) as tag,
				(select json_build_object('id', heir.id, 'text', heir.text, 'items', count(*))
					from link_change join tag as heir on heir.key = tag_key, unnest(item_keys) as item
					where seq = retirement.seq and tag_key = tag.successor_key and effect = 'added'
						and exists (select from item__tag where item_key = item and tag_key = heir.key)
						and exists (select from item__tag where item_key = item and tag_key = tag.key)
					group by heir.key) as replacement,
				array(select json_build_object('id', child.id, 'text', child.text)
					from tag_change join tag as child on child.key = tag_key
					where seq = retirement.seq and (before ->> 'parent_key')::int = tag.key
						and child.parent_key is distinct from tag.key and child.status = 'active'
					order by child.sort_key) as children
			from tag cross join lateral (
				select seq, operation_key from tag_change join change_set using (seq)
				where tag_key = tag.key and before ->> 'status' <> after ->> 'status' order by seq desc limit 1
			) as retirement
			where tag.key = any(${keyArray(tags.map(({ key }) => key))}) order by tag.sort_key
		) as found where replacement is not null or cardinality(children) > 0 limit ${MOST_LISTED}`
	);
	if (rows.length === 0) return [];
	rows.sort((first, second) => first.operation_key - second.operation_key);
	const keys = rows.map(({ operation_key }) => operation_key);
	const operationWith = await findOperations(scope, keys);
	return rows.map(({ operation_key, ...entry }) => ({
		operation: referTo(operationWith(operation_key)),
		...entry
	}));
}
