import { sql } from 'kysely';
import type { RemoteItem } from '../../../connector';
import { readTagRows, toTagRow } from '../../read/tag-rows';
import { field, from, inScope, isAnyOf, valueAt } from '../../schema/fragments';
import type { RowPlan } from '../../schema/plan';
import { scopesOfItem, scopeValues } from '../../understanding/item-scopes';
import type { Push } from '../push/push';
import { tagRecords } from '../push/tag-records';
import { tagOf } from './link-history';
import { linkHistories } from './links';

type Values = (string | null)[];

export async function withScopes(push: Push<RowPlan>, found: RemoteItem[]): Promise<RemoteItem[]> {
	const { scope = [] } = push.plan.tags;
	if (scope.length === 0 || found.length === 0) return found;
	const owners = await readOwners(
		push,
		found.map(({ ref }) => ref)
	);
	const ownerless = found.filter(({ ref }) => owners.get(ref)?.includes(null));
	// An item whose last tag a push took off still belongs where that tag did.
	const histories = await linkHistories(push).get(
		ownerless.filter(({ tags }) => tags.length === 0).map(({ ref }) => ref)
	);
	const tagsOf = ({ ref, tags }: RemoteItem): string[] =>
		histories.get(ref)?.removed.map(tagOf) ?? tags;
	const scopes = await scopesOfTags(push, new Set(ownerless.flatMap(tagsOf)));
	return found.map((item) => {
		const linked = tagsOf(item)
			.filter((id) => scopes.has(id))
			.map((id) => scopes.get(id)!);
		return { ...item, scopes: scopesOfItem(scope, owners.get(item.ref) ?? [], linked) };
	});
}

async function readOwners(
	{ session, plan: { items, tags } }: Push<RowPlan>,
	refs: string[]
): Promise<Map<string, Values>> {
	const values = tags.scope!.map(({ owner }) =>
		owner ? sql`${valueAt(owner)} collate "C"` : sql`null`
	);
	const found = await session.select<{ ref: string; values: Values }>(
		items.table,
		sql`select ${field(items, items.id)}::text as ref, array[${sql.join(values)}]::text[] as values
			from ${from(items)} where ${inScope(items)} and ${isAnyOf(items, items.id, refs)}`
	);
	return new Map(found.map((row) => [row.ref, row.values]));
}

async function scopesOfTags(push: Push<RowPlan>, ids: Set<string>): Promise<Map<string, Values>> {
	if (ids.size === 0) return new Map();
	const rows = await readTagRows(push.session, push.plan, { ids: [...ids], names: [] });
	for (const { id } of rows) ids.delete(id);
	for (const { copy } of (await tagRecords(push).get(ids)).values()) {
		if (copy) rows.push(toTagRow(push.plan.tags, copy));
	}
	return new Map(rows.map(({ id, scope }) => [id, scopeValues(scope!)]));
}
