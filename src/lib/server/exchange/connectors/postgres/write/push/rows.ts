import { sql } from 'kysely';
import { groupBy } from '$lib/server/platform/group-by';
import type { Session, Sql } from '../../connection/session';
import type { Fill } from '../../inference/fills';
import type { RowFiller } from '../../inference/row-filler';
import type { Column, Table } from '../../schema/catalogue';
import {
	asRow,
	canHold,
	cast,
	field,
	from,
	inScope,
	isAnyOf,
	jsonbMap,
	tableName
} from '../../schema/fragments';
import { columnLike } from '../../schema/names';
import type { Part, Row } from '../../schema/plan';
import { ignoredBy, NotApplied } from './refusals';

/** The user id written for a local administrator, who has no UUID. */
const NOBODY = '00000000-0000-0000-0000-000000000000';

/** The columns that a copy of a row holds. */
export function storedColumns({ columns }: Table): Column[] {
	return columns.filter(({ isComputed, mayRead }) => mayRead && !isComputed);
}

export function selectRows(
	session: Session,
	part: Part,
	condition: Sql,
	columns = storedColumns(part.table)
): Promise<Row[]> {
	return session.select<Row>(
		part.table,
		sql`select ${asRow(part, columns)} from ${from(part)} where ${inScope(part)} and ${condition}`
	);
}

export async function deleteWhere(session: Session, part: Part, condition: Sql): Promise<void> {
	await session.query('DELETE', part.table, sql`delete from ${from(part)} where ${condition}`);
}

/** A row's key, written as the database prints these values in a JSON array. */
export function keyOf(row: Row, columns: Column[]): string {
	return `[${columns.map(({ name }) => JSON.stringify(row[name] ?? null)).join(', ')}]`;
}

export interface Update {
	/** The row has at least the columns that find it, and any that only other updates set. */
	row: Row;
	set: Row;
}

/** The first of the columns `by` should have an index. Gives the rows in no order. */
export async function updateRows(
	session: Session,
	part: Part,
	by: Column[],
	updates: Update[],
	returning = by.slice(0, 1)
): Promise<Row[]> {
	if (updates.length === 0) return [];
	const columns = part.table.columns.filter(({ name }) => updates.some(({ set }) => name in set));
	const values = new Map(
		updates.map(({ row, set }) => [
			keyOf(row, by),
			columns.map(({ name }) => (name in set ? set : row)[name])
		])
	);
	const key = sql`to_jsonb(array[${sql.join(by.map((column) => sql`${field(part, column)}::text collate "C"`))}])::text`;
	const changes = new Map(
		columns.map((column, at) => [column, sql`given.values -> ${key} ->> ${sql.lit(at)}`])
	);
	const first = by[0]!;
	const updated = await session.query<Row>(
		'UPDATE',
		part.table,
		sql`update ${from(part)} set ${assign(session, part, changes)}
			from (select ${jsonbMap(values)} as values) as given
			where ${inScope(part)} and ${isAnyOf(part, first, new Set(updates.map(({ row }) => row[first.name]!)))}
				and given.values ? ${key}
			returning ${asRow(part, returning)}`
	);
	if (updated.length < values.size) throw new NotApplied(ignoredBy(part.table));
	return updated;
}

/** Fills the columns that a row lacks, and passes over any that the table has lost. Gives the rows in order. */
export async function insertRows(
	session: Session,
	filler: RowFiller,
	rows: Row[],
	returning: Column[] = []
): Promise<Row[]> {
	const inserted: Row[] = [];
	for (const places of groupBy(rows.keys(), (at) => Object.keys(rows[at]!).join()).values()) {
		const alike = places.map((at) => rows[at]!);
		const fills = await filler.fillsFor(alike[0]!);
		if ('reason' in fills) throw new NotApplied(fills.reason);
		const { part } = filler;
		const statement = sql`${insertion(session, part, alike, fills)} returning ${returning.length > 0 ? asRow(part, returning) : sql`1`}`;
		const stored = await session.query<Row>('INSERT', part.table, statement);
		if (stored.length < alike.length) throw new NotApplied(ignoredBy(part.table));
		places.forEach((place, at) => (inserted[place] = stored[at]!));
	}
	return inserted;
}

/** The assignments of an update. Only the platform's tables ask for more than the change itself. */
export function assign(session: Session, part: Part, changes: Map<Column, Sql>): Sql {
	const all = new Map([...changes, ...auditValues(session, part)]);
	return sql.join(
		[...all].map(([column, value]) => sql`${sql.id(column.name)} = ${cast(value, column)}`)
	);
}

export function auditValues(session: Session, part: Part): Map<Column, Sql> {
	const version = columnLike(part.table, /^occ_lock$/, 'integer');
	if (!version) return new Map();
	const stamped = new Map<Column, Sql>([[version, sql`${field(part, version)} + 1`]]);
	const who = columnLike(part.table, /^updated_by$/, 'text');
	const when = columnLike(part.table, /^updated_at$/, 'time');
	if (who) stamped.set(who, actor(session, who));
	if (when) stamped.set(when, now(when));
	return stamped;
}

function insertion(session: Session, part: Part, rows: Row[], fills: Map<Column, Fill>): Sql {
	const given = part.table.columns.filter(
		({ name, isComputed }) => name in rows[0]! && !isComputed
	);
	const nameOf = (column: Column): string => `value_${given.indexOf(column)}`;
	const valueOf = (column: Column): Sql => sql.id('given', nameOf(column));
	const values = new Map(given.map((column) => [column, valueOf(column)]));
	for (const [column, fill] of fills)
		values.set(column, filling(session, part.table, column, fill, valueOf));
	const arrays = given.map(({ name }) => sql`${rows.map((row) => row[name])}::text[]`);
	return sql`insert into ${from(part)} (${sql.join([...values.keys()].map(({ name }) => sql.id(name)))})
		overriding system value
		select ${sql.join([...values].map(([column, value]) => cast(value, column)))}
		from unnest(${sql.join(arrays)})
			with ordinality as given(${sql.join(given.map((column) => sql.id(nameOf(column))))}, place)
		order by given.place`;
}

function filling(
	session: Session,
	table: Table,
	column: Column,
	fill: Fill,
	given: (column: Column) => Sql
): Sql {
	switch (fill.from) {
		case 'value':
			return sql`${fill.value}::text`;
		case 'clock':
			return now(column);
		case 'actor':
			return actor(session, column);
		case 'random':
			return fill.hasDashes
				? sql`gen_random_uuid()`
				: sql`left(replace(gen_random_uuid()::text, '-', ''), ${column.length ?? 32})`;
		case 'highest':
			return sql`(select coalesce(max(${sql.id(column.name)}), 0) from ${tableName(table)}) + given.place`;
		case 'sequence':
			return sql`nextval(format('%I.%I', ${fill.sequence.schema}::text, ${fill.sequence.name}::text))`;
		case 'end':
			return sql`select ${field(fill.part, fill.column)}::text from ${from(fill.part)}
				where ${inScope(fill.part)} and ${field(fill.part, fill.part.id)} = ${cast(given(fill.key), fill.part.id)}`;
	}
}

function actor({ context: { actorId } }: Session, column: Column): Sql {
	return sql`${canHold(column, actorId) ? actorId.slice(0, column.length ?? undefined) : NOBODY}::text`;
}

/** An application that stamps its own rows does it in UTC; a default uses the server's zone. */
function now({ type, hasDefault }: Column): Sql {
	return type.endsWith('timestamptz') || hasDefault ? sql`now()` : sql`now() at time zone 'utc'`;
}
