import { sql } from 'kysely';
import type { Refusal } from '../../connector';
import type { Session, Sql } from '../connection/session';
import type { Column, Table } from '../schema/catalogue';
import { canHold, cast, field, tableName } from '../schema/fragments';
import { columnLike, isReference, plain, positionColumn } from '../schema/names';
import type { Part } from '../schema/plan';
import { cannotFill, mayNot } from './refusals';

const TIME_STAMP =
	/^((date|time)_)?(creat(ed?|ion)|updated?|inserted|added|modified|tagged|assigned|last_(modified|updated))(_(at|on|date|time))?$|^timestamp$/;
/** For a local administrator, who has no UUID. */
const NOBODY = '00000000-0000-0000-0000-000000000000';
const STARTS_AT_ZERO = /^(occ_lock|lock_version|count)$|_count$/;

/** The values that the caller has for some columns of the new rows, one for each row. */
export type Given = Map<Column, (string | null)[]>;

/** Why no row could be added with these columns given, as far as is known without trying. */
export function whyNoNewRow(session: Session, part: Part, given: Column[]): Refusal | undefined {
	const { table } = part;
	if (!table.may.insert) return mayNot('add rows to', table);
	// A trigger may supply the value.
	if (table.hasTriggers) return undefined;
	const missing = table.columns.find(
		(column) => isRequired(column) && !given.includes(column) && !valueFor(session, part, column)
	);
	return missing && cannotFill(table.label, missing.name);
}

/** Inserts in the order given, with whatever else the table needs. */
export function insertRows(session: Session, part: Part, given: Given): Sql {
	const givenColumns = [...given.keys()];
	const names = givenColumns.map((_, at) => `value_${at}`);
	const values = part.table.columns.flatMap((column) => {
		const name = names[givenColumns.indexOf(column)];
		const value = name ? cast(sql.id('given', name), column) : valueFor(session, part, column);
		return value ? [{ name: sql.id(column.name), value }] : [];
	});
	const arrays = [...given.values()].map((texts) => sql`${texts}::text[]`);
	return sql`insert into ${tableName(part.table)} as ${sql.id(part.alias)}
			(${sql.join(values.map(({ name }) => name))})
		select ${sql.join(values.map(({ value }) => value))}
		from unnest(${sql.join(arrays)})
			with ordinality as given(${sql.join(names.map((name) => sql.id(name)))}, place)
		order by given.place`;
}

/** The assignments of an update. Only the platform's tables ask for more than the change itself. */
export function assign(session: Session, part: Part, column: Column, value: Sql): Sql {
	const changes = [[column, cast(value, column)] as const, ...stamps(session, part)];
	return sql.join(changes.map(([{ name }, each]) => sql`${sql.id(name)} = ${each}`));
}

export function stamps(session: Session, part: Part): Map<Column, Sql> {
	const version = columnLike(part.table, /^occ_lock$/, 'integer');
	if (!version) return new Map();
	const stamped = new Map<Column, Sql>([[version, sql`${field(part, version)} + 1`]]);
	const who = columnLike(part.table, /^updated_by$/, 'text');
	const when = columnLike(part.table, /^updated_at$/, 'time');
	if (who) stamped.set(who, actor(session, who));
	if (when) stamped.set(when, now(when));
	return stamped;
}

function isRequired({ isNullable, hasDefault }: Column): boolean {
	return !isNullable && !hasDefault;
}

function valueFor(session: Session, part: Part, column: Column): Sql | undefined {
	const { table, fixed } = part;
	const fixedValue = fixed.get(column);
	if (fixedValue !== undefined) return cast(fixedValue, column);
	if (column.isComputed || isReference(table, column)) return undefined;
	const name = plain(column.name);
	const isPlatforms = columnLike(table, /^occ_lock$/) !== undefined;
	if (/^(created|updated)_by$/.test(name) && column.kind === 'text') {
		return isPlatforms || isRequired(column) ? actor(session, column) : undefined;
	}
	if (column.hasDefault) return undefined;
	if (/^(created|updated)_by$/.test(name) && column.kind === 'uuid' && isPlatforms) {
		const { actorId } = session.context;
		return cast(canHold(column, actorId) ? actorId : NOBODY, column);
	}
	if (column.kind === 'time') return TIME_STAMP.test(name) ? now(column) : undefined;
	if (column.kind === 'integer' && STARTS_AT_ZERO.test(name)) return sql`0`;
	const isId = ('id' in part && part.id === column) || table.keys[0]?.join() === column.name;
	const isNamedId = /^(id|uuid|guid|public_id)$/.test(name) || column === positionColumn(table);
	return isId || (isNamedId && isRequired(column)) ? newId(table, column) : undefined;
}

function newId(table: Table, { kind, name, length }: Column): Sql | undefined {
	if (kind === 'integer') {
		return sql`(select coalesce(max(${sql.id(name)}), 0) from ${tableName(table)}) + given.place`;
	}
	if (kind === 'uuid') return sql`gen_random_uuid()`;
	if (kind !== 'text') return undefined;
	if (length === null || length >= 36) return sql`gen_random_uuid()::text`;
	return sql`left(replace(gen_random_uuid()::text, '-', ''), ${length})`;
}

function actor({ context }: Session, { length }: Column): Sql {
	return sql`${context.actorId.slice(0, length ?? undefined)}::text`;
}

/** An application that stamps its own rows does it in UTC; a default uses the server's zone. */
function now({ type, hasDefault }: Column): Sql {
	return type.endsWith('timestamptz') || hasDefault ? sql`now()` : sql`now() at time zone 'utc'`;
}
