import { sql } from 'kysely';
import type { SourceMapping } from '$lib/contract/source-mapping';
import { LOCAL_ADMINISTRATOR } from '$lib/server/platform/actor';
import type { Session } from '../connection/session';
import type { Column, Table } from '../schema/catalogue';
import { field, from, isSame } from '../schema/fragments';
import { plain, tenantColumn } from '../schema/names';
import { hasTagRows, placesIn, type Plan, type RowPlan } from '../schema/plan';
import { commonValues, unlessItFails } from './probe';

const MOST_DIVISIONS = 20;

export async function perTenant(
	session: Session,
	tables: Table[],
	mapping: SourceMapping
): Promise<SourceMapping[]> {
	const divided = placesIn(mapping).flatMap((place) => {
		const table = tables.find(
			({ schema, name }) => schema === place.schema && name === place.table
		);
		const column = table && tenantColumn(table);
		return column ? [{ table, column }] : [];
	});
	if (divided.length === 0 || session.context.tenantId !== undefined) return [mapping];
	for (const { table, column } of divided) {
		const tenants = await commonValues(session, table, [column], { most: MOST_DIVISIONS });
		if (tenants.length > 0) return tenants.map(([tenant_id]) => ({ ...mapping, tenant_id }));
	}
	return [{ ...mapping, tenant_id: placeholderFor(divided[0]!.column) }];
}

/** Where each user has tags of their own, a merge must not put one user's tag on another's item. */
export async function perOwner(session: Session, plan: Plan): Promise<SourceMapping[]> {
	const { mapping } = plan;
	const owner = hasTagRows(plan) ? await ownerColumn(session, plan) : undefined;
	if (!owner || mapping.tags.layout !== 'tag_table') return [];
	const { tags } = mapping;
	const owners = await commonValues(session, plan.items.table, [owner], { most: MOST_DIVISIONS });
	return owners.map(([value]) => {
		const fixed = { [owner.name]: value! };
		const table = { ...tags.table, fixed };
		return { ...mapping, items: { ...mapping.items, fixed }, tags: { ...tags, table } };
	});
}

async function ownerColumn(
	session: Session,
	{ items, links, tags }: RowPlan
): Promise<Column | undefined> {
	const namesAreShared = tags.table.keys.some((key) =>
		key.every((name) => name === tags.name.name || name === tenantColumn(tags.table)?.name)
	);
	if (namesAreShared) return undefined;
	for (const ofTag of tags.table.columns) {
		if (ofTag.isNullable || ofTag === tags.id || tags.fixed.has(ofTag)) continue;
		const ofItem = items.table.columns.find(({ name }) => name === ofTag.name);
		if (!ofItem || !plain(ofItem.name).endsWith('_id')) continue;
		const crossings = await unlessItFails(session, () =>
			session.query(
				'SELECT',
				links.table,
				sql`select from ${from(links)}
					join ${from(items)} on ${isSame(items, items.id, links, links.item)}
					join ${from(tags)} on ${isSame(tags, tags.id, links, links.tag)}
					where ${field(items, ofItem)}::text is distinct from ${field(tags, ofTag)}::text limit 1`
			)
		);
		if (crossings?.length === 0) return ofItem;
	}
	return undefined;
}

/** Empty tables show no tenant, so the user has to correct this one. */
function placeholderFor({ kind }: Column): string {
	if (kind === 'uuid') return '00000000-0000-0000-0000-000000000000';
	return kind === 'integer' ? '1' : LOCAL_ADMINISTRATOR.tenantId;
}
