import { sql } from 'kysely';
import { CATALOGUE, type Session } from '../connection/session';

export type Kind = 'integer' | 'boolean' | 'uuid' | 'text' | 'list' | 'json' | 'time' | 'other';

export interface Column {
	name: string;
	/** The type as a person would write it. */
	shownType: string;
	/** The base type, quoted and with no length, because a cast to a length cuts silently. */
	type: string;
	/** A list is an array of text. */
	kind: Kind;
	/** The most characters that a value may have; for a list, each member. */
	length: number | null;
	isNullable: boolean;
	hasDefault: boolean;
	isComputed: boolean;
	mayRead: boolean;
	mayUpdate: boolean;
}

interface ForeignKey {
	columns: string[];
	target: number;
	targetColumns: string[];
	isDeferred: boolean;
	/** Whether deleting a row deletes those that refer to it. */
	cascades: boolean;
}

export interface Table {
	oid: number;
	schema: string;
	name: string;
	label: string;
	columns: Column[];
	/** The columns of each unique index, the primary key's first. */
	keys: string[][];
	foreignKeys: ForeignKey[];
	estimatedRows: number;
	isPartition: boolean;
	isPartitioned: boolean;
	/** Other tables inherit from it. Their rows are read with its own, but its keys do not bind them. */
	isInherited: boolean;
	/** Whether its `tenant_id` is the platform's tenant. Elsewhere it is a column like any other. */
	hasPlatformTenant: boolean;
	hasTriggers: boolean;
	/** No trigger, rule, policy or partition stands between a statement and its rows. */
	isPlain: boolean;
	/** Whether a row-level policy applies to this account. */
	hidesRows: boolean;
	may: Record<'read' | 'insert' | 'update' | 'delete' | 'lock', boolean>;
}

export interface Catalogue {
	/** All but Tagwright's own tables. Those that the account may not read can still use a tag. */
	tables: Table[];
	ownSchemas: string[];
}

const OWN_SCHEMAS = sql`
	select relnamespace from pg_catalog.pg_class
	where relkind in ('r', 'p') and relname in ('item__tag', 'tag_name', 'link_change', 'operation')
	group by 1 having count(*) = 4`;

// Of the platform's mandatory columns, `occ_lock` is the one that no other application has. A service
// owns its schema, so the tenant counts there also in a table that lacks some of them.
const PLATFORM_SCHEMAS = sql`
	select distinct c.relnamespace, tenant.atttypid from pg_catalog.pg_class c
	join pg_catalog.pg_attribute tenant on tenant.attrelid = c.oid and tenant.attname ~* '^tenant_?id$'
	join pg_catalog.pg_attribute version on version.attrelid = c.oid and version.attname ~* '^occ_?lock$'`;

const DOMAINS = sql`
	select oid, typbasetype as base, typtypmod as typmod, typnotnull, typdefault
	from pg_catalog.pg_type where typtype = 'd'
	union all
	select d.oid, t.typbasetype, greatest(d.typmod, t.typtypmod), d.typnotnull or t.typnotnull,
		coalesce(d.typdefault, t.typdefault)
	from domains d join pg_catalog.pg_type t on t.oid = d.base and t.typtype = 'd'`;

const COLUMNS = sql`
	select json_agg(json_build_object(
		'name', a.attname,
		'shownType', format_type(a.atttypid, a.atttypmod),
		'type', t.typnamespace::regnamespace::text || '.' || quote_ident(t.typname),
		'kind', case
			when t.typname in ('int2', 'int4', 'int8') then 'integer'
			when t.typname = 'bool' then 'boolean'
			when t.typname = 'uuid' then 'uuid'
			when t.typname in ('json', 'jsonb') then 'json'
			when t.typcategory = 'S' then 'text'
			when t.typcategory = 'D' then 'time'
			when t.typcategory = 'A'
				and (select typcategory from pg_catalog.pg_type where oid = t.typelem) in ('S', 'E') then 'list'
			else 'other' end,
		'length', case when t.typname in ('varchar', 'bpchar', '_varchar', '_bpchar')
			then nullif(greatest(a.atttypmod, d.typmod), -1) - 4 end,
		'isNullable', not (a.attnotnull or d.typnotnull is true),
		'hasDefault', a.atthasdef or a.attidentity <> '' or d.typdefault is not null,
		'isComputed', a.attgenerated <> '',
		'mayRead', has_column_privilege(c.oid, a.attnum, 'select'),
		'mayUpdate', has_column_privilege(c.oid, a.attnum, 'update')
	) order by a.attnum)
	from pg_catalog.pg_attribute a
	left join bases d on d.oid = a.atttypid
	join pg_catalog.pg_type t on t.oid = coalesce(d.base, a.atttypid)
	where a.attrelid = c.oid and a.attnum > 0 and not a.attisdropped`;

const namesOf = (table: string, numbers: string) => sql`
	array(select (select attname from pg_catalog.pg_attribute
			where attrelid = ${sql.raw(table)} and attnum = number)
		from unnest(${sql.raw(numbers)}) with ordinality as listed(number, place) order by place)`;

const KEYS = sql`
	select json_agg(${namesOf('c.oid', '(x.indkey::int2[])[0:x.indnkeyatts - 1]')}
		order by x.indisprimary desc, x.indexrelid)
	from pg_catalog.pg_index x
	where x.indrelid = c.oid and x.indisunique and x.indisvalid
		and x.indpred is null and x.indexprs is null`;

const FOREIGN_KEYS = sql`
	select json_agg(json_build_object(
		'columns', ${namesOf('c.oid', 'f.conkey')},
		'target', f.confrelid::int8,
		'targetColumns', ${namesOf('f.confrelid', 'f.confkey')},
		'isDeferred', f.condeferrable,
		'cascades', f.confdeltype = 'c'
	) order by f.oid)
	from pg_catalog.pg_constraint f
	where f.conrelid = c.oid and f.contype = 'f' and f.conparentid = 0`;

const TABLES = sql`
	select c.oid::int8, n.nspname as schema, c.relname as name,
		case when n.nspname = 'public' then '' else n.nspname || '.' end || c.relname as label,
		coalesce((${COLUMNS}), '[]') as columns,
		coalesce((${KEYS}), '[]') as keys,
		coalesce((${FOREIGN_KEYS}), '[]') as "foreignKeys",
		greatest(c.reltuples, 0)::int8 as "estimatedRows",
		c.relispartition as "isPartition",
		c.relkind = 'p' as "isPartitioned",
		c.relkind = 'r' and c.relhassubclass as "isInherited",
		exists (select from pg_catalog.pg_attribute a join platform on platform.atttypid = a.atttypid
			where a.attrelid = c.oid and a.attname ~* '^tenant_?id$' and platform.relnamespace = n.oid) as "hasPlatformTenant",
		exists (select from pg_catalog.pg_trigger where tgrelid = c.oid and not tgisinternal) as "hasTriggers",
		row_security_active(c.oid) as "hidesRows",
		not (c.relhasrules or c.relhassubclass or c.relrowsecurity
			or exists (select from pg_catalog.pg_trigger where tgrelid = c.oid and not tgisinternal)) as "isPlain",
		json_build_object(
			'read', has_schema_privilege(n.oid, 'usage') and has_any_column_privilege(c.oid, 'select'),
			'insert', has_any_column_privilege(c.oid, 'insert'),
			'update', has_any_column_privilege(c.oid, 'update'),
			'delete', has_table_privilege(c.oid, 'delete'),
			'lock', has_table_privilege(c.oid, 'update, delete, truncate')
		) as may
	from pg_catalog.pg_class c join pg_catalog.pg_namespace n on n.oid = c.relnamespace
	where c.relkind in ('r', 'p') and n.nspname !~ '^(pg_|information_schema$)'
		and n.oid not in (select relnamespace from own)
		and (not c.relispartition or exists (select from pg_catalog.pg_constraint
			where conrelid = c.oid and contype = 'f' and conparentid = 0))`;

export async function loadCatalogue(session: Session): Promise<Catalogue> {
	const [found] = await session.select<Catalogue>(
		CATALOGUE,
		sql`with recursive own as (${OWN_SCHEMAS}), platform as materialized (${PLATFORM_SCHEMAS}),
			domains as (${DOMAINS}),
			bases as materialized (select * from domains where base not in (select oid from domains))
		select coalesce(json_agg(listed order by schema, name), '[]') as tables,
			array(select nspname::text from pg_catalog.pg_namespace
				where oid in (select relnamespace from own)) as "ownSchemas"
		from (${TABLES}) as listed`
	);
	return found!;
}

export function readableTables({ tables }: Catalogue): Table[] {
	return tables
		.filter(({ may, isPartition }) => may.read && !isPartition)
		.map((table) => ({ ...table, columns: table.columns.filter(({ mayRead }) => mayRead) }));
}
