import { sql } from 'kysely';
import type { RowUse, TagRow } from '../../connector';
import type { Session, Sql } from '../connection/session';
import { canHold, field, from, inScope, isAnyOf, isSame } from '../schema/fragments';
import type { RowPlan, Tags } from '../schema/plan';
import { rowsWithUse, usesOf } from './uses';

export function asTagRow(tags: Tags): Sql {
	return sql`${field(tags, tags.id)}::text as id, ${field(tags, tags.name)}::text as name`;
}

export function readTagRows(
	session: Session,
	{ tags }: RowPlan,
	wanted?: { ids: string[]; names: string[] }
): Promise<TagRow[]> {
	const [id, name] = [field(tags, tags.id), field(tags, tags.name)];
	const names = (wanted?.names ?? []).filter((each) => canHold(tags.name, each));
	// What the database takes for another case of a letter depends on its locale, beyond ASCII.
	const isWanted = wanted
		? sql`(${isAnyOf(tags, tags.id, wanted.ids)}
			or (${names.length > 0} and (octet_length(${name}::text) > length(${name}::text)
				or lower(${name}::text) collate "C" = any(${names.map((each) => each.toLowerCase())}::text[]))))`
		: sql`true`;
	return session.query<TagRow>(
		'SELECT',
		tags.table,
		sql`select ${asTagRow(tags)} from ${from(tags)}
			where ${inScope(tags)} and ${id} is not null and ${name} is not null and ${isWanted}
			order by ${id}`
	);
}

export async function findRowUses(
	session: Session,
	plan: RowPlan,
	ids: string[]
): Promise<Map<string, RowUse>> {
	const { links } = plan;
	const shared = new Set(await findSharedRows(session, plan, ids));
	const counts = await session.query<{ id: string; items: number }>(
		'SELECT',
		links.table,
		sql`select ${field(links, links.tag)}::text as id, count(*)::int as items from ${from(links)}
			where ${inScope(links)} and ${isAnyOf(links, links.tag, ids)} group by 1`
	);
	const items = new Map(counts.map((row) => [row.id, row.items]));
	return new Map(
		ids.map((id) => [id, { items: items.get(id) ?? 0, isShared: shared.has(id), usedBy: [] }])
	);
}

async function findSharedRows(session: Session, plan: RowPlan, ids: string[]): Promise<string[]> {
	const { items, links, tags } = plan;
	// Where the name is the id, a row cannot be renamed and stay the same row.
	if (tags.id === tags.name || ids.length === 0) return ids;
	const isNotOurs = sql`(${inScope(links)} and exists (select from ${from(items)}
		where ${isSame(items, items.id, links, links.item)} and ${inScope(items)})) is not true`;
	const shared = new Set<string>();
	for (const use of usesOf(plan)) {
		// A child tag follows its parent's rename, as it should.
		if (use.table === tags.table) continue;
		const isOurs = use.pairs.some(({ column }) => column === links.tag);
		const found = await rowsWithUse(session, plan, use, ids, isOurs ? isNotOurs : undefined);
		for (const id of found) shared.add(id);
	}
	return ids.filter((id) => shared.has(id));
}
