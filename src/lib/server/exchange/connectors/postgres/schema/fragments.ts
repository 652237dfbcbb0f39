import { sql } from 'kysely';
import type { Sql } from '../connection/session';
import type { Column, Table } from './catalogue';
import { isUnfiltered, type LinkPlan, type Part, type ColumnPath } from './plan';

type Named = Pick<Part, 'table' | 'alias'>;

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;

export function tableName({ schema, name }: Table): Sql {
	return sql.id(schema, name);
}

export function from({ table, alias }: Named): Sql {
	return sql`${tableName(table)} as ${sql.id(alias)}`;
}

export function field({ alias }: Named, column: Column): Sql {
	return sql.id(alias, column.name);
}

export function cast(value: Sql | string, column: Column): Sql {
	return sql`(${value})::${sql.raw(column.type)}`;
}

/** Whether the column could give this text as an id. Casting any other would fail the statement. */
export function canHold({ kind, type }: Column, text: string): boolean {
	if (kind === 'uuid') return UUID.test(text);
	if (kind !== 'integer') return !text.includes('\0');
	if (!/^(0|-?[1-9]\d{0,18})$/.test(text)) return false;
	// Most ids are too short to overflow.
	if (text.length < (type.endsWith('2') ? 5 : 10)) return true;
	return BigInt.asIntN(8 * Number(type.at(-1)), BigInt(text)) === BigInt(text);
}

/** Compares in the column's own type, so that its index is used. */
export function isAnyOf(part: Named, column: Column, texts: Iterable<string>): Sql {
	const values = [...texts].filter((text) => canHold(column, text));
	if (!['integer', 'uuid', 'text'].includes(column.kind))
		return sql`${field(part, column)}::text = any(${values}::text[])`;
	// The driver would quote each, which takes longer than the database needs to find it.
	const list = column.kind === 'text' ? values : `{${values}}`;
	return sql`${field(part, column)} = any(${list}::${sql.raw(column.type)}[])`;
}

export function isSame(left: Named, one: Column, right: Named, other: Column): Sql {
	return one.type === other.type || (one.kind === other.kind && one.kind === 'integer')
		? sql`${field(left, one)} = ${field(right, other)}`
		: sql`${field(left, one)}::text = ${field(right, other)}::text`;
}

export function allOf(conditions: Sql[]): Sql {
	return conditions.length > 0 ? sql.join(conditions, sql` and `) : sql`true`;
}

export function inScope(part: Part): Sql {
	return allOf(
		[...part.fixed].map(([column, value]) => sql`${field(part, column)} = ${cast(value, column)}`)
	);
}

export function isLive(part: Part): Sql {
	return allOf(
		(part.marks ?? []).map(({ column, values, meaning }) => {
			if (values.length === 0) return sql`${field(part, column)} is null`;
			const isListed = sql`lower(${field(part, column)}::text collate "C") = any(${values}::text[])`;
			return meaning === 'live' ? sql`(${isListed}) is not false` : sql`(${isListed}) is not true`;
		})
	);
}

/** A row of this source that is not marked as deleted. */
export function isOurs(part: Part): Sql {
	return sql`${inScope(part)} and ${isLive(part)}`;
}

/** A link counts if it is this source's, is not marked as deleted, and leads to one of its tags. */
export function isOurLink({ links, tags }: LinkPlan): Sql {
	const conditions = [isOurs(links), sql`${field(links, links.tag)} is not null`];
	if (tags && (!isUnfiltered(tags) || !foreignKeyTo(links.table, links.tag, tags.table))) {
		// As a join, it could be planned as a nested loop on a table that was never analysed.
		conditions.push(sql`exists (select from ${from(tags)}
			where ${isSame(tags, tags.id, links, links.tag)} and ${isOurs(tags)}) is true`);
	}
	return allOf(conditions);
}

/** Whether the link's item is among the items that meet the condition. */
export function hasItem({ items, links }: LinkPlan, condition: Sql = isOurs(items)): Sql {
	return sql`exists (select from ${from(items)}
		where ${isSame(items, items.id, links, links.item)} and ${condition})`;
}

export function valueAt({ of, column, via }: ColumnPath): Sql {
	if (!via) return sql`${field(of, column)}::text`;
	const next = { table: via.table, alias: 'via' };
	return sql`(select ${field(next, column)}::text from ${from(next)}
		where ${isSame(next, via.id, of, via.column)} limit 1)`;
}

/** A select list that gives a `Row`. */
export function asRow(part: Named, columns: Column[]): Sql {
	return sql.join(
		[...new Set(columns)].map(
			(column) => sql`${field(part, column)}::text as ${sql.id(column.name)}`
		)
	);
}

export function foreignKeyTo(
	table: Table,
	column: Column,
	target: Table
): Table['foreignKeys'][number] | undefined {
	return table.foreignKeys.find(
		(key) => key.target === target.oid && key.columns.includes(column.name)
	);
}

/** Values by id as one parameter. Looking a row up in it needs no join that could be planned badly. */
export function jsonbMap(values: Map<string, unknown>): Sql {
	return sql`${asJson(values)}::jsonb`;
}

/** Written straight from the map, because an object with numbers for keys is slow to build. */
function asJson(value: unknown): string {
	if (!(value instanceof Map)) return JSON.stringify(value ?? null);
	return `{${Array.from(value, ([key, each]) => `${JSON.stringify(key)}:${asJson(each)}`)}}`;
}
