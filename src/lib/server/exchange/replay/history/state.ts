import { sql, type RawBuilder } from 'kysely';
import { ITEM_TABLE, TAG_TABLE, type ChangeEvent } from '$lib/contract/msr';
import { seqAt } from '$lib/server/engine/changes/clock';
import { VISIBLE_EFFECTS } from '$lib/server/engine/changes/effect';
import { selectKeys, type Scope } from '$lib/server/platform/database';
import { eventsOf } from './events';
import { inParts } from './in-parts';
import { ItemsAt, linksAt } from './items-at';
import { cutOffFor, type TableFilter } from './table-filter';
import { tagsAt, type Past } from './tags-at';

/** Every entity at a time, in parts. The log never changes, so no snapshot is held between them. */
export async function* stateAt(
	scope: Scope,
	time: Date,
	filter: TableFilter
): AsyncGenerator<ChangeEvent[]> {
	const { db, tenantId } = scope;
	const seq = await seqAt(scope, time);
	const setsSince = (cutOff: Date): RawBuilder<unknown> => sql`seq in (select seq from change_set
		where tenant_id = ${tenantId} and committed_at >= ${cutOff} and seq <= ${seq})`;
	const rows = (table: string, past: Past[]): ChangeEvent[] =>
		eventsOf(table, time, past).filter(({ op }) => op === 'r');

	const tagCutOff = cutOffFor(TAG_TABLE, filter);
	const tags = tagCutOff
		? sql`select tag_key as key from tag_change where ${setsSince(tagCutOff)}
			union select tag_key from link_change where ${setsSince(tagCutOff)} and effect in ('added', 'removed')`
		: sql`select key from tag where tenant_id = ${tenantId}
			except select tag_key from tag_change join change_set using (seq)
			where tenant_id = ${tenantId} and seq > ${seq} and before is null`;
	yield* inParts(await selectKeys(db, tags), async (keys) =>
		rows(TAG_TABLE, await tagsAt(scope, seq, keys))
	);

	const itemCutOff = cutOffFor(ITEM_TABLE, filter);
	const items = itemCutOff
		? sql`select item_key as key from item_change where ${setsSince(itemCutOff)}
			union select unnest(item_keys) from link_change
			where ${setsSince(itemCutOff)} and effect = any(${VISIBLE_EFFECTS})`
		: sql`select item_key as key from item_change where before is null and ${setsSince(new Date(0))}`;
	const itemsAt = new ItemsAt(scope, seq);
	yield* inParts(await selectKeys(db, items), async (keys) =>
		rows(ITEM_TABLE, await itemsAt.read(keys, await linksAt(scope, seq, keys)))
	);
}
