import { sql, type RawBuilder } from 'kysely';
import type { ItemFilter } from '$lib/contract/item-filter';
import { nameKey, searchKey } from '$lib/contract/names';
import type { Scope } from '$lib/server/platform/database';
import { resolveNames } from '$lib/server/tags/resolve';

/** A condition on the `item` table. Old names stand for their tags, so that bookmarks keep working. */
export async function matchesFilter(
	scope: Scope,
	filter: ItemFilter
): Promise<RawBuilder<boolean>> {
	const { tag: names = [], query = '', type, ref } = filter;
	const tags = await resolveNames(scope, names);
	const conditions = [
		sql`item.tenant_id = ${scope.tenantId} and not item.is_deleted`,
		type && sql`item.type = ${type}`,
		ref && sql`item.ref = ${ref}`,
		...searchKey(query)
			.split(' ')
			.map((word) => word && sql`strpos(item.search_text, ${word}) > 0`),
		...names.map((name) => {
			const tag = tags.get(nameKey(name));
			return tag?.state.status === 'active'
				? sql`exists (select from item__tag where item_key = item.key and tag_key = ${tag.key})`
				: sql`false`;
		})
	];
	return sql<boolean>`${sql.join(conditions.filter(Boolean), sql` and `)}`;
}
