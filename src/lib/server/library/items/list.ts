import { sql } from 'kysely';
import type { Page } from '$lib/contract/envelope';
import type { Item, ItemSort } from '$lib/contract/item';
import type { ItemFilter } from '$lib/contract/item-filter';
import type { TagRef } from '$lib/contract/tag';
import { countRows, inSnapshot, isAnyKey, isUuid, type Scope } from '$lib/server/platform/database';
import { pageOf, totalShownBy, type Paging, type Sort } from '$lib/server/platform/paging';
import { matchesFilter } from './filter';
import { missingAmong } from './stored-items';

/** Keys are handed out in order of creation, and are indexed. */
const SORT_COLUMNS = {
	created_at: 'key',
	updated_at: 'updated_at',
	title: 'sort_key',
	ref: 'ref',
	type: 'type'
} as const satisfies Record<ItemSort, string>;

export function listItems(
	scope: Scope,
	filter: ItemFilter,
	sorts: Sort<ItemSort>[],
	paging: Paging
): Promise<Page<Item>> {
	return inSnapshot(scope, async (snapshot) => {
		const matches = snapshot.db.selectFrom('item').where(await matchesFilter(snapshot, filter));
		let ordered = matches
			.select('key')
			// Finding untagged items means looking at every item, which is worth doing only once.
			.$if(!!filter.untagged, (keys) => keys.select(sql<number>`count(*) over ()`.as('total')));
		for (const { field, direction } of sorts)
			ordered = ordered.orderBy(SORT_COLUMNS[field], direction);
		const rows = await ordered.orderBy('key').limit(paging.size).offset(paging.offset).execute();
		const total = rows[0]?.total ?? totalShownBy(rows, paging) ?? (await countRows(matches));
		return pageOf(
			await presentItems(
				snapshot,
				rows.map(({ key }) => key)
			),
			paging,
			total
		);
	});
}

export async function getItem(scope: Scope, id: string): Promise<Item> {
	const found =
		isUuid(id) &&
		(await scope.db
			.selectFrom('item')
			.select('key')
			.where('tenant_id', '=', scope.tenantId)
			.where('id', '=', id)
			.where('is_deleted', '=', false)
			.executeTakeFirst());
	const [item] = found ? await presentItems(scope, [found.key]) : [];
	if (!item) throw await missingAmong(scope, [id]);
	return item;
}

export async function presentItems({ db }: Scope, keys: number[]): Promise<Item[]> {
	const rows = await db
		.selectFrom('item')
		.select(['key', 'id', 'type', 'ref', 'title', 'url', 'occ_lock', 'created_at', 'updated_at'])
		.select(
			sql<TagRef[]>`(
				select coalesce(json_agg(json_build_object('id', tag.id, 'text', tag.text) order by tag.sort_key), '[]')
				from item__tag join tag on tag.key = tag_key
				where item_key = item.key and tag.status = 'active')`.as('tags')
		)
		.where(isAnyKey('key', keys))
		.execute();
	const items = new Map(
		rows.map(({ key, created_at, updated_at, ...item }) => [
			key,
			{ ...item, created_at: created_at.toISOString(), updated_at: updated_at.toISOString() }
		])
	);
	return keys.flatMap((key) => items.get(key) ?? []);
}
