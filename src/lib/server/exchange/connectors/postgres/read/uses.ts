import { sql } from 'kysely';
import type { Session, Sql } from '../connection/session';
import type { Column } from '../schema/catalogue';
import {
	allOf,
	field,
	from,
	hasItem,
	inScope,
	isAnyOf,
	isLive,
	isOurs,
	isSame,
	tableName
} from '../schema/fragments';
import type { Part, RowPlan } from '../schema/plan';
import { isLinks, usesOf, type TagUse } from '../schema/uses';

/** What the link table holds for a tag. */
export interface LinkUse {
	/** How many of the source's own items have the tag. */
	items: number;
	hasOtherItems: boolean;
	/** Links that are marked as deleted, or whose items are marked so or gone. */
	deleted: number;
	/** A deleted item would need its tag if it were restored. */
	hasDeletedItems: boolean;
}

export async function readLinkUses(
	session: Session,
	plan: RowPlan,
	ids: string[]
): Promise<Map<string, LinkUse>> {
	const { items, links, tags } = plan;
	const use = usesOf(plan).find((each) => isLinks(plan, each))!;
	const isOwn = sql`(${isOurs(links)} and ${hasItem(plan)}) is true`;
	const isOthers = sql`${isLive(links)} and ((${inScope(links)}) is not true
		or (${items.fixed.size > 0} and not ${hasItem(plan, inScope(items))} and ${hasItem(plan, sql`true`)}))`;
	const found = await session.select<LinkUse & { id: string }>(
		links.table,
		sql`select id, count(distinct item) filter (where whose = 'own')::int as items,
				bool_or(whose = 'others') as "hasOtherItems", count(*) filter (where whose is null)::int as deleted,
				bool_or(whose is null and is_live) as "hasDeletedItems"
			from (select ${field(tags, tags.id)}::text as id, ${field(links, links.item)} as item,
					case when ${isOwn} then 'own' when ${isOthers} then 'others' end as whose,
					${isLive(links)} as is_live
				from ${from(tags)} join ${from(links)}
					on ${allOf(use.pairs.map(({ column, target }) => isSame(links, column, tags, target)))}
				where ${inScope(tags)} and ${isAnyOf(tags, tags.id, ids)} offset 0) as found
			group by id`
	);
	return new Map(found.map(({ id, ...each }) => [id, each]));
}

export function isVisible({ table, pairs, type }: TagUse): boolean {
	const columns = [...pairs, ...(type ? [type] : [])].map(({ column }) => column);
	return table.may.read && !table.hidesRows && columns.every(({ mayRead }) => mayRead);
}

/** Those of these tag rows that have this use, apart from rows in which all of `own` hold the tag's id. */
export async function rowsWithUse(
	session: Session,
	plan: RowPlan,
	use: TagUse,
	ids: string[],
	own: Column[] = []
): Promise<string[]> {
	const { tags } = plan;
	if (ids.length === 0) return [];
	const user = { table: use.table, alias: 'other' };
	const conditions = use.pairs.map(({ column, target }) => {
		const held = sql`(${field(user, column)}::text collate "C")`;
		const wanted = sql`(${field(tags, target)}::text collate "C")`;
		if (use.holds === 'one') return isSame(user, column, tags, target);
		if (use.holds === 'words') return sql`strpos(${spaced(held)}, ${spaced(wanted)}) > 0`;
		return sql`${wanted} = any(regexp_split_to_array(${held}, '[^[:alnum:]_-]+'))`;
	});
	if (use.type) conditions.push(namesTable(plan, user, use.type));
	if (own.length > 0)
		conditions.push(sql`not (${allOf(own.map((column) => isSame(user, column, tags, tags.id)))})`);
	const found = await session.select<{ id: string }>(
		use.table,
		sql`select ${field(tags, tags.id)}::text as id from ${from(tags)}
			where ${inScope(tags)} and ${isAnyOf(tags, tags.id, ids)}
				and exists (select from ${from(user)} where ${allOf(conditions)})`
	);
	return found.map(({ id }) => id);
}

/** The text in lower case, with a space for each run of separators and at both ends. */
function spaced(text: Sql): Sql {
	return sql`regexp_replace(' ' || lower(${text}) || ' ', '[][[:space:],;|#{}"]+', ' ', 'g')`;
}

/** The type is a name such as `Blog::Tag`, or the id of a row that has such a name. */
function namesTable(
	{ catalogue }: RowPlan,
	user: Pick<Part, 'table' | 'alias'>,
	{ column, word }: NonNullable<TagUse['type']>
): Sql {
	const key = user.table.foreignKeys.find(({ columns }) => columns.join() === column.name);
	const types = catalogue.tables.find(({ oid }) => oid === key?.target);
	const pattern = `${word}s?([^a-z]|$)`;
	if (!key) return sql`(${field(user, column)}::text collate "C") ~* ${pattern}`;
	if (!types?.may.read || types.columns.some(({ mayRead }) => !mayRead)) return sql`true`;
	return sql`${field(user, column)} in (select ${sql.id('types', key.targetColumns[0]!)}
		from ${tableName(types)} as types where (row(types.*)::text collate "C") ~* ${pattern})`;
}
