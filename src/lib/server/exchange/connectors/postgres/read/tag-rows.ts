import { sql } from 'kysely';
import type { TagRow } from '../../connector';
import type { Session, Sql } from '../connection/session';
import type { Column } from '../schema/catalogue';
import { asRow, field, from, isAnyOf, isOurs } from '../schema/fragments';
import { scopeKey } from '../schema/item-scopes';
import type { Row, RowPlan, Tags } from '../schema/plan';

export async function readTagRows(
	session: Session,
	{ tags }: RowPlan,
	wanted?: { ids: string[]; names: string[] }
): Promise<TagRow[]> {
	const [id, name] = [field(tags, tags.id), field(tags, tags.name)];
	const isWanted = wanted
		? sql`(${isAnyOf(tags, tags.id, wanted.ids)} or ${mayBeNamed(tags, wanted.names)})`
		: sql`true`;
	const rows = await session.select<Row>(
		tags.table,
		sql`select ${asRow(tags, tagRowColumns(tags))} from ${from(tags)}
			where ${isOurs(tags)} and ${id} is not null and ${name} is not null and ${isWanted}
			order by ${id}`
	);
	return rows.map((row) => toTagRow(tags, row));
}

/**
 * True at least of the rows with these names, in any case. Beyond ASCII, what the database takes for
 * another case depends on its locale, and its encoding may reject the very question.
 */
export function mayBeNamed(tags: Tags, names: string[]): Sql {
	if (names.length === 0) return sql`false`;
	const name = sql`(${field(tags, tags.name)}::text collate "C")`;
	const ascii = names.map((each) => each.toLowerCase()).filter((each) => /^[ -~]*$/.test(each));
	return sql`(${name} ~ '[^ -~]' or lower(${name}) = any(${ascii}::text[]))`;
}

export function tagRowColumns({ id, name, scope = [] }: Tags): Column[] {
	return [id, name, ...scope.map(({ column }) => column)];
}

export function toTagRow({ id, name, scope = [] }: Tags, row: Row): TagRow {
	const found = { id: row[id.name]!, name: row[name.name]! };
	if (scope.length === 0) return found;
	return { ...found, scope: scopeKey(scope.map(({ column }) => row[column.name] ?? null)) };
}
