import { sql } from 'kysely';
import { itemsByKey } from '$lib/server/library/items/stored-items';
import { fieldOrigins } from '$lib/server/library/origin/fields';
import { selectJson, type Scope } from '$lib/server/platform/database';
import type { Presence } from '$lib/server/platform/source-tables';
import type { ItemState } from '$lib/server/platform/tables';
import type { StoredSource } from '../stored-source';
import type { KeySet } from './key-set';

const KEYS_AT_A_TIME = 20_000;

/**
 * The snapshot's items that the read did not return, and that are not yet marked absent. `counter`
 * counts the source's items that are not deleted here, as they go by.
 */
export async function* absentItems(
	scope: Scope,
	source: StoredSource,
	{ seen, isComplete, counter }: { seen: KeySet; isComplete: boolean; counter: { items: number } }
): AsyncGenerator<ItemState[]> {
	for (let after = 0; ;) {
		const groups = await selectJson<{ presence: Presence; is_deleted: boolean; keys: number[] }>(
			scope.db,
			sql`select presence, item_key in (select key from item where is_deleted) as is_deleted, json_agg(item_key) as keys
				from (select item_key, presence from source_item where source_key = ${source.key} and item_key > ${after}
					order by item_key limit ${KEYS_AT_A_TIME}) as page group by 1, 2`
		);
		if (groups.length === 0) return;
		for (const { presence, is_deleted, keys } of groups) {
			after = keys.reduce((last, key) => Math.max(last, key), after);
			if (!is_deleted) counter.items += keys.length;
			const isNews =
				presence === 'there' || (isComplete && (presence === 'missing' || !is_deleted));
			const absent = isNews ? keys.filter((key) => !seen.has(key)) : [];
			const due = presence === 'gone' ? await notRemade(scope, absent) : absent;
			const items = [...(await itemsByKey(scope, due)).values()];
			if (items.length > 0) yield items.map(({ state }) => state);
		}
	}
}

/**
 * Leaves out the items that someone saved anew after their deletion, which no longer belong to the
 * source.
 */
async function notRemade(scope: Scope, keys: number[]): Promise<number[]> {
	const origins = await fieldOrigins(scope, 'item', 'is_deleted', keys);
	return keys.filter((key) => {
		const last = origins.get(key)?.findLast(({ stands }) => stands);
		return !last || last.after || last.origin === 'pull';
	});
}
