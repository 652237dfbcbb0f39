import type { SourceMapping } from '$lib/contract/source-mapping';
import { forbidden, mismatch, wrongMapping } from '../connection/failures';
import type { Session } from '../connection/session';
import type { Catalogue, Column, Table } from './catalogue';
import { checkColumn, checkLinks } from './checks';
import { canHold } from './fragments';
import { tenantColumn } from './names';
import { placesIn, type Part, type Plan } from './plan';
import { referencesIn, requireUniqueIds } from './unique-ids';

interface Place {
	schema: string;
	table: string;
	fixed?: Record<string, string>;
}

/** Finds a mapping's tables and columns, confines them to the tenant, and checks that they fit. */
export async function resolve(
	session: Session,
	catalogue: Catalogue,
	mapping: SourceMapping
): Promise<Plan> {
	const plan = locate(session, catalogue, mapping);
	await ('links' in plan ? checkLinks(session, plan) : checkColumn(session, plan));
	for (const reference of referencesIn(plan)) await requireUniqueIds(session, reference);
	return plan;
}

/** As `resolve`, but unchecked, so nothing may be read or written through it. */
export function locate(
	session: Session,
	catalogue: Catalogue,
	{ tenant_id: askedTenant, ...asked }: SourceMapping
): Plan {
	const tables = tablesIn(catalogue, asked);
	const platformTable = tables.find(({ hasPlatformTenant }) => hasPlatformTenant);
	// In any other application's tables, only a mapping that names a tenant is confined to one.
	const isConfined = platformTable || (askedTenant != null && tables.some(tenantColumn));
	const tenant = isConfined ? (session.context.tenantId ?? askedTenant ?? undefined) : undefined;
	if (platformTable && tenant === undefined) {
		throw mismatch(`The table ${platformTable.label} holds several tenants. Name one of them.`);
	}
	const mapping: SourceMapping = isConfined ? { ...asked, tenant_id: tenant } : asked;
	const partAt = (place: Place, alias: string): Part => {
		const table = findTable(catalogue, place);
		return { table, alias, fixed: fixedValues(table, place.fixed ?? {}, tenant) };
	};
	const itemPart = partAt(asked.items, 'i');
	const optional = (name?: string | null): Column | undefined =>
		name ? findColumn(itemPart.table, name) : undefined;
	const items = {
		...itemPart,
		id: findColumn(itemPart.table, asked.items.id),
		title: optional(asked.items.title),
		url: optional(asked.items.url),
		description: optional(asked.items.description),
		image: optional(asked.items.image)
	};
	const layout = asked.tags;
	if (layout.layout === 'column') {
		const column = findColumn(items.table, layout.column);
		const separator = (column.kind === 'text' && layout.separator) || undefined;
		return { mapping, catalogue, items, column, separator };
	}
	const linkPart = partAt(layout.links, 'l');
	const item = findColumn(linkPart.table, layout.links.item);
	const links = { ...linkPart, item, tag: findColumn(linkPart.table, layout.links.tag) };
	if (layout.layout !== 'tag_table') return { mapping, catalogue, items, links };
	const tagPart = partAt(layout.table, 't');
	const id = findColumn(tagPart.table, layout.table.id);
	const tags = { ...tagPart, id, name: findColumn(tagPart.table, layout.table.name) };
	return { mapping, catalogue, items, links, tags };
}

export function tablesIn(catalogue: Catalogue, mapping: SourceMapping): Table[] {
	return placesIn(mapping).map((place) => findTable(catalogue, place));
}

function findTable({ tables, ownSchemas }: Catalogue, { schema, table }: Place): Table {
	if (ownSchemas.includes(schema)) {
		throw mismatch(`The schema ${schema} is Tagwright’s own. Choose another application’s tables.`);
	}
	const found = tables.find((each) => each.schema === schema && each.name === table);
	if (!found) throw wrongMapping(`The database has no table ${schema}.${table}.`);
	if (!found.may.read) throw mayNotRead(found.label);
	return found;
}

function findColumn(table: Table, name: string): Column {
	const found = table.columns.find((column) => column.name === name);
	if (!found) throw wrongMapping(`The table ${table.label} has no column ${name}.`);
	if (!found.mayRead) throw mayNotRead(`${table.label}.${name}`);
	return found;
}

function mayNotRead(what: string): Error {
	return forbidden(
		`This account may not read ${what}. Ask the database’s administrator to grant it, or use another account.`
	);
}

function fixedValues(
	table: Table,
	asked: Record<string, string>,
	tenant: string | undefined
): Map<Column, string> {
	const fixed = new Map(
		Object.entries(asked).map(([name, value]) => [findColumn(table, name), value])
	);
	const tenantAt = tenantColumn(table);
	if (tenantAt && tenant !== undefined) fixed.set(tenantAt, tenant);
	for (const [column, value] of fixed) {
		if (canHold(column, value)) continue;
		throw wrongMapping(
			`The column ${table.label}.${column.name} is of type ${column.shownType} and cannot hold “${value}”.`
		);
	}
	return fixed;
}
