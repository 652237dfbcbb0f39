import { sql } from 'kysely';
import { CATALOGUE, type Session } from '../connection/session';
import type { Column, Table } from '../schema/catalogue';

// Constraints and triggers are read for a few tables only, unlike the catalogue.

export interface Constraints {
	/** Unlike a table's `keys`, also those on expressions or on some of the rows. */
	uniques: { columns: string[]; isPartial: boolean; ignoresCase: boolean }[];
	checks: { columns: string[]; expression: string }[];
	/** A trigger's source code is in lower case. */
	triggers: { events: ('insert' | 'update' | 'delete')[]; source: string }[];
	/** By column, the members of its enumerated type. */
	members: Record<string, string[]>;
	/** The columns that the account may not fill, and those whose default it may not use. */
	mayNotInsert: string[];
	mayNotDefault: string[];
}

export interface Sequence {
	schema: string;
	name: string;
	isOwned: boolean;
	mayUse: boolean;
}

const UNIQUES = sql`
	select json_agg(json_build_object(
		'columns', array(select attname from columns
			where attnum = any((x.indkey::int2[])[0:x.indnkeyatts - 1])
				or x.indexprs::text like '%:varattno ' || attnum || ' %'),
		'isPartial', x.indpred is not null,
		'ignoresCase', pg_get_indexdef(x.indexrelid) ~* '(lower|upper)[(]' or exists (
			select from columns where attnum = any(x.indkey) and format_type(atttypid, null) ~ 'citext$')
	))
	from pg_catalog.pg_index x where x.indrelid = own.oid and x.indisunique and x.indisvalid`;

const CHECKS = sql`
	select json_agg(json_build_object(
		'columns', array(select attname from columns where attnum = any(conkey)),
		'expression', pg_get_expr(conbin, conrelid)
	))
	from pg_catalog.pg_constraint where conrelid = own.oid and contype = 'c'`;

const TRIGGERS = sql`
	select json_agg(json_build_object(
		'events', array(select event from (values ('insert', 4), ('delete', 8), ('update', 16)) as events(event, bit)
			where tgtype & bit > 0),
		'source', lower(prosrc || ' ' || replace(encode(tgargs, 'escape'), '\\000', ' '))
	))
	from pg_catalog.pg_trigger join pg_catalog.pg_proc p on p.oid = tgfoid
	where tgrelid = own.oid and not tgisinternal and tgenabled in ('O', 'A')`;

const MEMBERS = sql`
	select json_object_agg(attname, array(select enumlabel from pg_catalog.pg_enum
		where enumtypid = atttypid order by enumsortorder))
	from columns`;

const MAY_NOT_DEFAULT = sql`
	select attname from columns
	join pg_catalog.pg_attrdef d on d.adrelid = attrelid and d.adnum = attnum
	join pg_catalog.pg_depend on classid = 'pg_catalog.pg_attrdef'::regclass and objid = d.oid
	join pg_catalog.pg_class s on s.oid = refobjid and refclassid = 'pg_catalog.pg_class'::regclass
	where case when s.relkind = 'S' then not has_sequence_privilege(s.oid, 'usage, update') end`;

export async function readConstraints(session: Session, { oid }: Table): Promise<Constraints> {
	const [constraints] = await session.select<Constraints>(
		CATALOGUE,
		sql`with columns as (select * from pg_catalog.pg_attribute
			where attrelid = ${oid} and attnum > 0 and not attisdropped)
		select coalesce((${UNIQUES}), '[]') as uniques, coalesce((${CHECKS}), '[]') as checks,
			coalesce((${TRIGGERS}), '[]') as triggers, (${MEMBERS}) as members,
			array(select attname::text from columns
				where not has_column_privilege(attrelid, attnum, 'insert')) as "mayNotInsert",
			array(${MAY_NOT_DEFAULT})::text[] as "mayNotDefault"
		from (select ${oid}::oid) as own(oid)`
	);
	return constraints!;
}

/** The sequences of the table's schema that belong to this column, or to none. */
export function readSequences(session: Session, table: Table, column: Column): Promise<Sequence[]> {
	return session.select<Sequence>(
		CATALOGUE,
		sql`select nspname as schema, relname as name, d.objid is not null as "isOwned",
				has_sequence_privilege(seqrelid, 'usage, update') as "mayUse"
			from pg_catalog.pg_sequence join pg_catalog.pg_class c on c.oid = seqrelid
			join pg_catalog.pg_namespace n on n.oid = relnamespace
			left join pg_catalog.pg_depend d on d.classid = 'pg_catalog.pg_class'::regclass
				and d.objid = c.oid and d.deptype in ('a', 'i')
			left join pg_catalog.pg_attribute on attrelid = d.refobjid and attnum = d.refobjsubid
			where nspname = ${table.schema}
				and (d.objid is null or (attrelid = ${table.oid} and attname = ${column.name}))
			order by relname`
	);
}

/** The events on which a trigger's source has all these names. */
export function triggerEvents({ triggers }: Constraints, ...names: string[]): Set<string> {
	const isNamed = (source: string, name: string): boolean =>
		` ${wordsIn(source)} `.includes(` ${wordsIn(name.toLowerCase())} `);
	return new Set(
		triggers
			.filter(({ source }) => names.every((name) => isNamed(source, name)))
			.flatMap(({ events }) => events)
	);
}

function wordsIn(text: string): string {
	return text.replace(/[^\p{L}\d_]+/gu, ' ').trim();
}
