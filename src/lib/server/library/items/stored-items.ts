import { sql, type RawBuilder } from 'kysely';
import { ITEM_FIELDS } from '$lib/contract/item';
import { quoted } from '$lib/contract/wording';
import type { Stored } from '$lib/server/engine/changes/states';
import {
	isAnyKey,
	isUuid,
	selectKeys,
	lookupArray,
	textColumn,
	type Scope
} from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';
import type { ItemState } from '$lib/server/platform/tables';

export interface StoredItem extends Stored<ItemState> {
	occLock: number;
}

export interface ItemIdentity {
	type: string;
	ref: string;
}

export function identityKey({ type, ref }: ItemIdentity): string {
	return `${type}\0${ref}`;
}

export function identityColumns(items: ItemIdentity[]): RawBuilder<string>[] {
	return [textColumn(items.map(({ type }) => type)), textColumn(items.map(({ ref }) => ref))];
}

async function loadItems(
	{ db, tenantId }: Scope,
	where: RawBuilder<boolean>
): Promise<StoredItem[]> {
	const rows = await db
		.selectFrom('item')
		.select(['key', 'occ_lock', 'type', 'ref', ...ITEM_FIELDS, 'is_deleted'])
		.where('tenant_id', '=', tenantId)
		.where(where)
		.execute();
	return rows.map(({ key, occ_lock: occLock, ...state }) => ({ key, occLock, state }));
}

export async function itemsByKey(scope: Scope, keys: number[]): Promise<Map<number, StoredItem>> {
	const items = keys.length > 0 ? await loadItems(scope, sql`key = any(${lookupArray(keys)})`) : [];
	return new Map(items.map((item) => [item.key, item]));
}

/** The quoted title, if there is just one item, so that history can name it. */
export async function titleOfOnly(scope: Scope, keys: number[]): Promise<string | undefined> {
	const [only] = (await itemsByKey(scope, keys.length === 1 ? keys : [])).values();
	return only && quoted(only.state.title);
}

/** By `identityKey`. Deleted items are found too: saving one again revives its row. */
export async function itemsByIdentity(
	scope: Scope,
	wanted: ItemIdentity[]
): Promise<Map<string, StoredItem>> {
	// One index probe for each, whatever the planner believes of a table that an import is filling.
	const isWanted = sql<boolean>`key = any(array(
		select (select key from item
			where tenant_id = ${scope.tenantId} and ref = wanted.ref and type = wanted.type)
		from rows from (${sql.join(identityColumns(wanted))}) as wanted (type, ref)))`;
	const items = await loadItems(scope, isWanted);
	return new Map(items.map((item) => [identityKey(item.state), item]));
}

export async function deletedAmong({ db }: Scope, keys: number[]): Promise<number[]> {
	if (keys.length === 0) return [];
	return selectKeys(db, sql`select key from item where is_deleted and ${isAnyKey('key', keys)}`);
}

/** The refusal for ids of which one leads to no item. That may be because it has been deleted. */
export async function missingAmong({ db, tenantId }: Scope, ids: string[]): Promise<AppError> {
	const deleted = await db
		.selectFrom('item')
		.select('key')
		.where('tenant_id', '=', tenantId)
		.where(sql<boolean>`is_deleted and id = any(${ids.filter(isUuid)}::uuid[])`)
		.limit(1)
		.executeTakeFirst();
	return new AppError('ITEM_NOT_FOUND').about(
		deleted && { type: 'item', key: deleted.key, field: 'is_deleted' }
	);
}
