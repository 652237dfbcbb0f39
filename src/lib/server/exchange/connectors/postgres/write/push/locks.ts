import { sql } from 'kysely';
import type { Session, Sql } from '../../connection/session';
import type { Table } from '../../schema/catalogue';
import { foreignKeyTo, from, inScope, isAnyOf, tableName } from '../../schema/fragments';
import type { Part, Plan } from '../../schema/plan';

/**
 * Keeps the tags of these items as they are until the commit. It is apart from the read, because a
 * locking read leaves out the rows that a policy only lets us see, and they would seem to be gone.
 */
export async function lockItems(session: Session, plan: Plan, refs: string[]): Promise<void> {
	const { items } = plan;
	const isWanted = isAnyOf(items, items.id, refs);
	if (!('links' in plan)) return lockRows(session, items, isWanted, 'no key update');
	const { links } = plan;
	// Through a foreign key, a new link waits for its item's row. Otherwise only the table stops it.
	const key = foreignKeyTo(links.table, links.item, items.table);
	const rowsSuffice =
		key && items.table.may.update && links.table.may.update && !items.table.hidesRows;
	await lockRows(session, items, isWanted, key ? 'update' : 'key share');
	if (!rowsSuffice && links.table.may.lock) return lockTable(session, links.table);
	await lockRows(session, links, isAnyOf(links, links.item, refs), 'update');
}

export async function lockRows(
	session: Session,
	part: Part,
	condition: Sql,
	strength: 'update' | 'no key update' | 'key share'
): Promise<void> {
	if (!part.table.may.update) return;
	await session.query(
		'LOCK',
		part.table,
		sql`select count(*) from (select from ${from(part)}
			where ${inScope(part)} and ${condition} for ${sql.raw(strength)}) as locked`
	);
}

/** Others can still read the table. In the exclusive mode they cannot refer to its rows either. */
export async function lockTable(
	session: Session,
	table: Table,
	mode: 'share row exclusive' | 'exclusive' = 'share row exclusive'
): Promise<void> {
	await session.query('LOCK', table, sql`lock table ${tableName(table)} in ${sql.raw(mode)} mode`);
}
