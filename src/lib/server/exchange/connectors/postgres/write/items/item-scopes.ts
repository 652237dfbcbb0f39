import { sql } from 'kysely';
import type { RemoteItem } from '../../../connector';
import { readItemValues } from '../../read/items';
import { readTagRows, toTagRow } from '../../read/tag-rows';
import { valueAt } from '../../schema/fragments';
import { scopesOfItem, scopeValues } from '../../schema/item-scopes';
import type { RowPlan } from '../../schema/plan';
import type { Push } from '../push/push';
import { tagRecords } from '../push/tag-records';
import { tagOf } from './link-history';
import { linkHistories } from './links';

type Values = (string | null)[];

export async function withScopes(push: Push<RowPlan>, found: RemoteItem[]): Promise<RemoteItem[]> {
	const { session, plan } = push;
	const { scope = [] } = plan.tags;
	if (scope.length === 0 || found.length === 0) return found;
	const each = scope.map(({ owner }) => (owner ? sql`${valueAt(owner)} collate "C"` : sql`null`));
	const [values, refs] = [sql`array[${sql.join(each)}]::text[]`, found.map(({ ref }) => ref)];
	const owners = await readItemValues<Values>(session, plan.items, values, refs);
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

async function scopesOfTags(push: Push<RowPlan>, ids: Set<string>): Promise<Map<string, Values>> {
	if (ids.size === 0) return new Map();
	const rows = await readTagRows(push.session, push.plan, { ids: [...ids], names: [] });
	for (const { id } of rows) ids.delete(id);
	for (const { copy } of (await tagRecords(push).get(ids)).values()) {
		if (copy) rows.push(toTagRow(push.plan.tags, copy));
	}
	return new Map(rows.map(({ id, scope }) => [id, scopeValues(scope!)]));
}
