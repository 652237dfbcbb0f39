import { sql, type RawBuilder } from 'kysely';
import { ARCHIVED, type BreachCounts, type TagGroup } from '$lib/contract/tag';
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

/** Each group's name, by its key. */
export async function headingNames({ db, tenantId }: Scope): Promise<Map<number, string>> {
	const rows = await selectJson<{ key: number; text: string }>(
		db,
		sql`select key, text from tag where tenant_id = ${tenantId} and ${isGroup()} order by key`
	);
	return new Map(rows.map(({ key, text }) => [key, text]));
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

/** For a group that is only planned: `joining` are the tags that are about to be put under it. */
export async function foreseeBreaches(
	{ db, tenantId }: Scope,
	heading: number,
	joining: number[] = []
): Promise<BreachCounts> {
	const branch = selectDescendants(sql`select unnest(${opaqueKeyArray([heading, ...joining])})`);
	const archived = sql`select item_key from item__tag where tag_key = (select key from tag
		where tenant_id = ${tenantId} and is_builtin and text = ${ARCHIVED})`;
	const { rows } = await sql<BreachCounts>`
		select count(*) filter (where has_heading) as heading,
			count(*) filter (where members is null or members = 0) as none,
			count(*) filter (where members > 1) as several
		from item left join (
			select item_key, bool_or(tag_key = ${heading}) as has_heading,
				count(*) filter (where tag_key <> ${heading}) as members
			from item__tag where tag_key = any(array(
				select key from tag where key = any(array(${branch})) and (group_flags = 0 or key = ${heading})))
			group by item_key
		) as held on item_key = item.key
		where tenant_id = ${tenantId} and not is_deleted
			and not exists (${archived} and item_key = item.key)`.execute(db);
	return rows[0] as BreachCounts;
}
