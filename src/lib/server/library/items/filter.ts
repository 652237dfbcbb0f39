import { sql, type RawBuilder } from 'kysely';
import {
	searchWords,
	type BoundedSelection,
	type ItemFilter,
	type ItemSelection
} from '$lib/contract/item-filter';
import { nameKey } from '$lib/contract/names';
import { ARCHIVED } from '$lib/contract/tag';
import { counted } from '$lib/contract/wording';
import { resolveNames } from '$lib/server/library/tags/resolve';
import { withDescendants } from '$lib/server/library/tags/tree';
import { isUuid, keyArray, selectKeys, type Scope } from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';
import { requireSafeToWrite } from './safe-selection';
import { missingAmong } from './stored-items';

/** A condition on the `item` table. It includes the tenant, and leaves out deleted items. */
export type ItemCondition = RawBuilder<boolean>;

function allOf({ tenantId }: Scope, conditions: unknown[]): ItemCondition {
	const isLive = sql`item.tenant_id = ${tenantId} and not item.is_deleted`;
	return sql<boolean>`(${sql.join([isLive, ...conditions.filter(Boolean)], sql` and `)})`;
}

function hasAnyOf(tagKeys: number[]): RawBuilder<boolean> {
	return sql`exists (select from item__tag where item_key = item.key and tag_key = any(${keyArray(tagKeys)}))`;
}

/** The search text is the title, a line break and the ref. */
function hasInTitle(word: string): RawBuilder<boolean> {
	const place = sql`strpos(item.search_text, ${word})`;
	return sql`${place} > 0 and ${place} < strpos(item.search_text, chr(10))`;
}

/** A condition on the `item__tag` table. */
export function isOrdinaryLink({ tenantId }: Scope): RawBuilder<boolean> {
	return sql`tag_key not in (
		select key from tag where tenant_id = ${tenantId} and (is_system or status = 'retired'))`;
}

/** Old names stand for their tags, so that bookmarks keep working. */
export async function matchesFilter(scope: Scope, filter: ItemFilter): Promise<ItemCondition> {
	const { tag: all = [], any_tag: some = [], not_tag: none = [], query, title, type, ref } = filter;
	const tags = await resolveNames(scope, [...all, ...some, ...none, ARCHIVED]);
	const keysOf = (names: string[]): number[] =>
		names
			.flatMap((name) => tags.get(nameKey(name)) ?? [])
			.filter(({ state }) => state.status === 'active')
			.map(({ key }) => key);
	const [archived] = keysOf([ARCHIVED]);
	const wantsArchived =
		filter.include_archived || keysOf([...all, ...some]).some((key) => key === archived);
	const meant = (names: string[]): Promise<number[]> | number[] =>
		filter.include_children ? withDescendants(scope, keysOf(names)) : keysOf(names);
	const excluded = await meant(wantsArchived ? none : [...none, ARCHIVED]);

	return allOf(scope, [
		type && sql`item.type = ${type}`,
		ref && sql`item.ref = ${ref}`,
		filter.source_id &&
			sql`item.key in (select item_key from source_item
				where source_key = (select key from source where id = ${filter.source_id}))`,
		...searchWords(query).map((word) => sql`strpos(item.search_text, ${word}) > 0`),
		...searchWords(title).map(hasInTitle),
		...(await Promise.all(all.map((name) => meant([name])))).map(hasAnyOf),
		some.length > 0 && hasAnyOf(await meant(some)),
		excluded.length > 0 && sql`not ${hasAnyOf(excluded)}`,
		// The offset keeps this one probe for each item, where a join would hash every link.
		filter.untagged &&
			sql`not exists (
				select from item__tag where item_key = item.key and ${isOrdinaryLink(scope)} offset 0)`
	]);
}

export async function matchesSelection(
	scope: Scope,
	selection: ItemSelection
): Promise<ItemCondition> {
	const { item_ids = [], filter, except_ids = [] } = selection;
	if (!item_ids.every(isUuid)) throw new AppError('ITEM_NOT_FOUND');
	return allOf(scope, [
		filter ? await matchesFilter(scope, filter) : sql`item.id = any(${item_ids}::uuid[])`,
		except_ids.length > 0 && sql`item.id <> all(${except_ids.filter(isUuid)}::uuid[])`
	]);
}

/** The keys of the items that a write selects. An id that leads to no item is a 404. */
export async function selectItems(scope: Scope, selection: BoundedSelection): Promise<number[]> {
	await requireSafeToWrite(scope, selection);
	const keys = await selectKeys(
		scope.db,
		sql`select key from item where ${await matchesSelection(scope, selection)}`
	);
	const named = new Set(selection.item_ids?.map((id) => id.toLowerCase()));
	for (const id of selection.except_ids ?? []) named.delete(id.toLowerCase());
	if (keys.length < named.size) throw await missingAmong(scope, [...named]);
	const { at_most = Infinity } = selection;
	if (keys.length > at_most)
		throw new AppError('SELECTION_GREW', {
			before: counted(at_most, 'item'),
			now: counted(keys.length, 'item')
		});
	return keys;
}
