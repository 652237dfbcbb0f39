import { sql } from 'kysely';
import { ITEM_FIELDS, type Item } from '$lib/contract/item';
import type { TagRef } from '$lib/contract/tag';
import { isAnyKey, isUuid, type Scope } from '$lib/server/platform/database';
import { missingAmong } from './stored-items';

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
	if (keys.length === 0) return [];
	const rows = await db
		.selectFrom('item')
		.select(['key', 'id', 'type', 'ref', ...ITEM_FIELDS, 'occ_lock', 'created_at', 'updated_at'])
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
