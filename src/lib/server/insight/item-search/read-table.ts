import { sql, type RawBuilder } from 'kysely';
import { itemsTouchedSince } from '$lib/server/engine/changes/change-log';
import { opaqueKeyArray, type Scope } from '$lib/server/platform/database';
import { ItemTable, type ItemRow } from './item-table';

/** Other requests get their turn between reads. */
const ITEMS_AT_ONCE = 10_000;
/** Past this many changes, reading every item afresh is about as quick. */
const MOST_CHANGES = 400_000;

export async function readTable(snapshot: Scope): Promise<ItemTable> {
	let table = new ItemTable();
	for (let after = 0; ;) {
		const rows = await readRows(snapshot, sql`key > ${after}`);
		table = table.replacing([], rows);
		if (rows.length < ITEMS_AT_ONCE) return table;
		after = rows.at(-1)!.key;
	}
}

/** Rereads the items that the change log names after `seq`, at which `table` was read. */
export async function updateTable(
	snapshot: Scope,
	table: ItemTable,
	seq: number
): Promise<ItemTable> {
	const touched = await itemsTouchedSince(snapshot, seq, MOST_CHANGES);
	if (!touched) return readTable(snapshot);
	for (let start = 0; start < touched.length; start += ITEMS_AT_ONCE) {
		const keys = touched.slice(start, start + ITEMS_AT_ONCE);
		table = table.replacing(
			keys,
			await readRows(snapshot, sql`key = any(${opaqueKeyArray(keys)})`)
		);
	}
	return table;
}

interface Columns {
	keys: number[];
	types: string[];
	linked: number[] | null;
	tags: number[] | null;
}

/** In order of key. Four long lists are read several times as fast as a row for each item. */
async function readRows({ db, tenantId }: Scope, where: RawBuilder<unknown>): Promise<ItemRow[]> {
	const { rows } = await sql<Columns>`
		with chunk as materialized (
			select key, type from item where tenant_id = ${tenantId} and not is_deleted and ${where}
			order by key limit ${ITEMS_AT_ONCE}
		)
		select * from
			(select coalesce(json_agg(key), '[]') as keys, json_agg(type) as types from chunk) as items,
			(select json_agg(item_key) as linked, json_agg(tag_key) as tags from item__tag
				where item_key = any(array(select key from chunk))) as links`.execute(db);
	const { keys, types, linked, tags } = rows[0]!;
	// Each type's name is kept once.
	const names = new Map(types?.map((type) => [type, type]));
	const items = new Map(
		keys.map((key, at) => [key, { key, type: names.get(types[at]!)!, tags: [] as number[] }])
	);
	linked?.forEach((key, at) => items.get(key)!.tags.push(tags![at]!));
	return [...items.values()];
}
