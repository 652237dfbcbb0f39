import { sql } from 'kysely';
import type { Session, Sql } from '../connection/session';
import type { Column, Table } from '../schema/catalogue';
import { allOf, field, from, inScope, isAnyOf, isSame } from '../schema/fragments';
import { isReference, plain, tenantColumn, wordsOf } from '../schema/names';
import type { RowPlan } from '../schema/plan';

/** A place in the database that refers to tag rows, or by its name seems to. */
interface Use {
	table: Table;
	pairs: { column: Column; target: Column }[];
	/** Whether a foreign key makes a new use wait for a lock on the tag's row. */
	guard: 'at once' | 'at commit' | 'none';
}

export function usesOf(plan: RowPlan): Use[] {
	const mayHoldTag = namesTagId(plan);
	return plan.catalogue.tables.flatMap((table) => [
		...declaredUses(table, plan.tags.table),
		...table.columns
			.filter((column) => !isReference(table, column) && mayHoldTag(table, column))
			.map((column): Use => ({ table, pairs: [{ column, target: plan.tags.id }], guard: 'none' })),
		...undeclaredLink(table, plan)
	]);
}

/** Those of these rows that have this use. All of them, if the account cannot see for itself. */
export async function rowsWithUse(
	session: Session,
	{ tags }: RowPlan,
	{ table, pairs }: Use,
	ids: string[],
	condition: Sql = sql`true`
): Promise<string[]> {
	if (!table.may.read || table.hidesRows || pairs.some(({ column }) => !column.mayRead)) return ids;
	const user = { table, alias: 'l' };
	const matches = pairs.map(({ column, target }) =>
		holdsSeveral(column)
			? sql`${field(tags, target)}::text = any(regexp_split_to_array(${field(user, column)}::text, '[^[:alnum:]_-]+'))`
			: isSame(user, column, tags, target)
	);
	const found = await session.query<{ id: string }>(
		'SELECT',
		table,
		sql`select ${field(tags, tags.id)}::text as id from ${from(tags)}
			where ${inScope(tags)} and ${isAnyOf(tags, tags.id, ids)}
				and exists (select from ${from(user)} where ${allOf([...matches, condition])})`
	);
	return found.map(({ id }) => id);
}

function declaredUses(table: Table, tagTable: Table): Use[] {
	const named = (owner: Table, name?: string): Column =>
		owner.columns.find((column) => column.name === name)!;
	return table.foreignKeys
		.filter(({ target }) => target === tagTable.oid)
		.map(({ columns, targetColumns, isDeferred }) => ({
			table,
			pairs: columns.map((name, at) => ({
				column: named(table, name),
				target: named(tagTable, targetColumns[at])
			})),
			guard: isDeferred ? 'at commit' : 'at once'
		}));
}

/** The source's own links, whatever their column is called. */
function undeclaredLink(table: Table, { links, tags }: RowPlan): Use[] {
	if (table !== links.table || isReference(table, links.tag)) return [];
	const pairs = [{ column: links.tag, target: tags.id }];
	const [column, target] = [tenantColumn(table), tenantColumn(tags.table)];
	const idsRepeat = !tags.table.keys.some((key) => key.join() === tags.id.name);
	if (column && target && idsRepeat) pairs.push({ column, target });
	return [{ table, pairs, guard: 'none' }];
}

function namesTagId({ catalogue, links, tags }: RowPlan): (table: Table, each: Column) => boolean {
	const noun = wordsOf(tags.table.name).at(-1);
	const idName = new RegExp(`(^|_)(tag|${noun})s?_?(ids?|uuid|pk|fk|ref)$`);
	const linkName = plain(links.tag.name);
	// A schema with a tag table of its own means that one.
	const otherHomes = catalogue.tables
		.filter((table) => table.name === tags.table.name && table !== tags.table)
		.map(({ schema }) => schema);
	return (table, column) => {
		if (column === tags.id || column === links.tag || column.kind === 'time') return false;
		if (table !== links.table && otherHomes.includes(table.schema)) return false;
		const name = plain(column.name);
		if (table === tags.table && /^(parent|canonical|merged|alias|synonym)/.test(name)) return true;
		// Prisma calls a link's columns A and B, and names the table for its two ends.
		if (/^[ab]$/.test(name)) return table !== links.table && wordsOf(table.name).includes(noun!);
		return idName.test(name) || (name === linkName && table.schema === links.table.schema);
	};
}

function holdsSeveral({ kind, shownType, name }: Column): boolean {
	return kind === 'json' || shownType.endsWith('[]') || /ids$/i.test(name);
}
