import { sql } from 'kysely';
import type { TreeTag } from '$lib/contract/tag';
import type { ItemTable } from '$lib/server/insight/item-search/item-table';
import { groupOf } from '$lib/server/library/tags/group-flags';
import { selectGroups } from '$lib/server/library/tags/groups';
import { selectJson, type Scope } from '$lib/server/platform/database';

interface Row extends Omit<TreeTag, 'group'> {
	key: number;
	parent_key: number | null;
	group_flags: number;
}

/** Every active tag that is a group or has a parent, a child or a colour, by name. */
export async function listTree(scope: Scope & { table?: ItemTable }): Promise<TreeTag[]> {
	const { db, tenantId, table } = scope;
	const rows = await selectJson<Row>(
		db,
		sql`select tag.key, tag.parent_key, tag.group_flags, tag.id, tag.text, parent.id as parent_id,
				tag.colour, tag.usage_count
			from tag left join tag as parent on parent.key = tag.parent_key
			where tag.tenant_id = ${tenantId} and tag.status = 'active' and tag.key = any(array(
				select unnest(array[key, parent_key]) from tag
				where tenant_id = ${tenantId} and parent_key is not null and status = 'active'
				union select key from tag where tenant_id = ${tenantId} and colour is not null
				union ${selectGroups(scope)}
			)) order by tag.sort_key, tag.key`
	);
	const counts = table && countBranches(table, rows);
	return rows.map(({ id, text, parent_id, colour, group_flags, usage_count }, at) => {
		const [group, branch_items] = [groupOf(group_flags), counts?.[at]];
		return { id, text, parent_id, colour, group, usage_count, branch_items };
	});
}

/** For each row, the distinct items that have it or a tag under it. */
function countBranches({ blocks }: ItemTable, rows: Row[]): Int32Array {
	const places = new Int32Array(rows.reduce((most, { key }) => Math.max(most, key), 0) + 1).fill(
		-1
	);
	for (const [at, { key }] of rows.entries()) places[key] = at;
	const parents = Int32Array.from(rows, ({ parent_key }) => places[parent_key ?? 0] ?? -1);
	const [counts, lastItems] = [new Int32Array(rows.length), new Int32Array(rows.length)];
	for (const { keys, starts, tags } of blocks) {
		for (let row = 0; row < keys.length; row++) {
			for (let link = starts[row]!; link < starts[row + 1]!; link++) {
				let at = tags[link]! < places.length ? places[tags[link]!]! : -1;
				// Where the item has been counted, it has been counted all the way up.
				for (; at >= 0 && lastItems[at] !== keys[row]; at = parents[at]!) {
					lastItems[at] = keys[row]!;
					counts[at]!++;
				}
			}
		}
	}
	return counts;
}
