import { sql } from 'kysely';
import type { SourceMapping } from '$lib/contract/source-mapping';
import { LOCAL_ADMINISTRATOR } from '$lib/server/platform/actor';
import type { Session } from '../connection/session';
import type { Catalogue, Column } from '../schema/catalogue';
import { field, from, inScope, isSame } from '../schema/fragments';
import { snakeCase, tenantColumn } from '../schema/names';
import { hasTagRows, type Plan, type RowPlan } from '../schema/plan';
import { locate, tablesIn } from '../schema/resolve';
import { copyOf, openKeyColumns, referencesIn } from '../schema/unique-ids';
import { commonValues, tryProbe } from './probe';

const MOST_SPLITS = 200;

/** The mapping, or one for each tenant or site where the tables cannot be one source. */
export async function splitMapping(
	session: Session,
	catalogue: Catalogue,
	mapping: SourceMapping
): Promise<SourceMapping[]> {
	const divided: SourceMapping[] = [];
	for (const ofTenant of await perTenant(session, catalogue, mapping)) {
		divided.push(...(await perKey(session, locate(session, catalogue, ofTenant))));
	}
	return divided;
}

async function perTenant(
	session: Session,
	catalogue: Catalogue,
	mapping: SourceMapping
): Promise<SourceMapping[]> {
	const tables = tablesIn(catalogue, mapping).filter(({ hasPlatformTenant }) => hasPlatformTenant);
	if (tables.length === 0 || session.context.tenantId !== undefined) return [mapping];
	for (const table of tables) {
		const column = tenantColumn(table)!;
		const tenants = await commonValues(session, table, [column], { most: MOST_SPLITS });
		if (tenants.length > 0) return tenants.map(([tenant_id]) => ({ ...mapping, tenant_id }));
	}
	return [{ ...mapping, tenant_id: placeholderFor(tenantColumn(tables[0]!)!) }];
}

/** With a key such as `(site_id, id)`, the ids are unique within each site. */
async function perKey(session: Session, plan: Plan): Promise<SourceMapping[]> {
	const references = referencesIn(plan);
	const divided = references.find((each) => openKeyColumns(each).length > 0);
	if (!divided) return [plan.mapping];
	const columns = openKeyColumns(divided);
	// In a key such as `(id, version)`, the rest tells an item's rows apart, and divides nothing.
	if (divided.part === divided.target && !columns.every(namesId)) return [plan.mapping];
	const copies = columns.flatMap((column) => copyOf(column, divided) ?? []);
	if (copies.length < columns.length) return [plan.mapping];
	const found = await commonValues(session, divided.target.table, columns, {
		most: MOST_SPLITS
	});
	if (found.length === 0) return [plan.mapping];
	return found.map((values) => {
		const valueOf = (copy: Column | undefined): string | undefined => values[copies.indexOf(copy!)];
		const [items, tags] = references.map((reference) =>
			fixedBy(reference.target.table.columns, (column) => valueOf(copyOf(column, reference)))
		);
		return withFixed(plan.mapping, { items, tags, links: fixedBy(copies, valueOf) });
	});
}

/** Where each user has tags of their own, one user's items can be a source by themselves too. */
export async function perOwner(session: Session, plan: Plan): Promise<SourceMapping[]> {
	const owner = hasTagRows(plan) ? await ownerColumn(session, plan) : undefined;
	if (!owner) return [];
	const owners = await commonValues(session, plan.items.table, [owner], { most: MOST_SPLITS });
	if (owners.length < 2) return [];
	return owners.map(([value]) => {
		const fixed = { [owner.name]: value! };
		return withFixed(plan.mapping, { items: fixed, tags: fixed });
	});
}

type Fixed = Record<string, string>;

function fixedBy(columns: Column[], valueOf: (column: Column) => string | undefined): Fixed {
	const entries = columns.map((column) => [column.name, valueOf(column)]);
	return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

function withFixed(
	mapping: SourceMapping,
	fixed: Partial<Record<'items' | 'links' | 'tags', Fixed>>
): SourceMapping {
	const { items, tags } = structuredClone(mapping);
	items.fixed = { ...items.fixed, ...fixed.items };
	if ('links' in tags) tags.links.fixed = { ...tags.links.fixed, ...fixed.links };
	if ('table' in tags) tags.table.fixed = { ...tags.table.fixed, ...fixed.tags };
	return { ...mapping, items, tags };
}

function namesId({ name }: Column): boolean {
	return snakeCase(name).endsWith('_id');
}

async function ownerColumn(
	session: Session,
	{ items, links, tags }: RowPlan
): Promise<Column | undefined> {
	const known = [tags.name, ...tags.fixed.keys()].map(({ name }) => name);
	const namesAreShared = tags.table.keys.some((key) => key.every((name) => known.includes(name)));
	if (namesAreShared || items.fixed.size > 0) return undefined;
	for (const ofTag of tags.table.columns) {
		if (ofTag.isNullable || ofTag === tags.id || tags.fixed.has(ofTag)) continue;
		const ofItem = items.table.columns.find(({ name }) => name === ofTag.name);
		if (!ofItem || !namesId(ofItem)) continue;
		const crossings = await tryProbe(session, () =>
			session.select(
				links.table,
				sql`select from ${from(links)}
					join ${from(items)} on ${isSame(items, items.id, links, links.item)}
					join ${from(tags)} on ${isSame(tags, tags.id, links, links.tag)}
					where ${inScope(links)}
						and ${field(items, ofItem)}::text is distinct from ${field(tags, ofTag)}::text limit 1`
			)
		);
		if (crossings?.length === 0) return ofItem;
	}
	return undefined;
}

/** Empty tables show no tenant, so the user has to correct this placeholder. */
function placeholderFor({ kind }: Column): string {
	if (kind === 'uuid') return '00000000-0000-0000-0000-000000000000';
	return kind === 'integer' ? '1' : LOCAL_ADMINISTRATOR.tenantId;
}
