import { sql, type RawBuilder } from 'kysely';
import type { TagGroup } from '$lib/contract/tag';
import { opaqueKeyArray, selectJson, selectKeys, type Scope } from '$lib/server/platform/database';
import { PREPARED } from '$lib/server/platform/prepared';
import { groupOf, isGroup, type GROUP_FLAGS } from './group-flags';
import { selectAncestors, selectDescendants } from './stored-graph';

export interface Group extends TagGroup {
	key: number;
	text: string;
}

export function selectGroups(
	{ tenantId }: Scope,
	flag?: keyof typeof GROUP_FLAGS
): RawBuilder<{ key: number }> {
	return sql`select key from tag where tenant_id = ${tenantId} and ${isGroup(flag)}`;
}

/** The groups that are among these tags, or above them. */
export async function groupsAround({ db, tenantId }: Scope, keys: number[]): Promise<Group[]> {
	if (keys.length === 0) return [];
	const around = selectAncestors(sql`select unnest(${opaqueKeyArray(keys)})`);
	const rows = await selectJson<{ key: number; text: string; flags: number }>(
		db,
		sql`select key, text, group_flags as flags from tag
			where tenant_id = ${tenantId} and ${isGroup()} and key in (${around}) order by key ${PREPARED}`
	);
	return rows.map(({ key, text, flags }) => ({ key, text, ...(groupOf(flags) as TagGroup) }));
}

/** A group's tags are all those under it, at any depth, less the headings. */
export function membersOf({ db }: Scope, key: number): Promise<number[]> {
	return selectKeys(
		db,
		sql`select key from tag where key = any(array(${selectDescendants(sql`select ${key}::int`)}))
			and key <> ${key} and group_flags = 0`
	);
}
