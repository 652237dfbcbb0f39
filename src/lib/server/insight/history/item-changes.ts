import { sql, type RawBuilder } from 'kysely';
import type { Page } from '$lib/contract/envelope';
import { itemFieldsOf, withAllFields, type ItemFields } from '$lib/contract/item';
import type { ItemChange, SkipReason } from '$lib/contract/operation';
import type { TagRef } from '$lib/contract/tag';
import { changeSetsOf } from '$lib/server/engine/changes/change-log';
import { VISIBLE_EFFECTS } from '$lib/server/engine/changes/effect';
import { requireOperation } from '$lib/server/engine/changes/operation-rows';
import { keyArray, type Database, type Scope } from '$lib/server/platform/database';
import { pageOf, type Paging } from '$lib/server/platform/paging';
import type { ItemState, LinkEffect } from '$lib/server/platform/tables';

type Row = ItemChange['item'] & {
	before: ItemState | null;
	after: ItemState | null;
	links: (TagRef & { effect: LinkEffect; rule: string | null })[] | null;
	skip_reason: SkipReason | null;
};

/** The items that an operation changed, or those that it skipped. */
export async function listItemChanges(
	scope: Scope,
	operationId: string,
	skipped: boolean,
	paging: Paging
): Promise<Page<ItemChange>> {
	const { key } = await requireOperation(scope, operationId);
	const isOurs = sql`seq = any(${await changeSetsOf(scope.db, key)}::bigint[])`;
	const touched = skipped
		? sql`select distinct unnest(item_keys) as key from item_skip where ${isOurs}`
		: sql`select item_key as key from item_change where ${isOurs}
			union select unnest(item_keys) from link_change
			where ${isOurs} and effect = any(${VISIBLE_EFFECTS})`;
	const { rows } = await sql<{ total: number; keys: number[] }>`
		with touched as (${touched})
		select (select count(*) from touched) as total,
			array(select key from touched order by key limit ${paging.size} offset ${paging.offset}) as keys
	`.execute(scope.db);
	const changes = await describeItems(scope.db, isOurs, rows[0]?.keys ?? []);
	return pageOf(changes.map(present), paging, rows[0]?.total ?? 0);
}

async function describeItems(
	db: Database,
	isOurs: RawBuilder<unknown>,
	keys: number[]
): Promise<Row[]> {
	const edits = sql`from item_change where item_key = item.key and ${isOurs} order by seq`;
	const { rows } = await sql<Row>`
		select id, type, ref, title, is_deleted,
			(select before ${edits} limit 1),
			(select after ${edits} desc limit 1),
			(select reason from item_skip where ${isOurs} and item.key = any(item_keys) limit 1) as skip_reason,
			(select json_agg(json_build_object('effect', effect, 'id', tag.id, 'text', coalesce(
					-- The name that the tag had at the time.
					(select after ->> 'text' from tag_change
						where tag_key = tag.key and seq <= link.seq order by seq desc limit 1),
					tag.text), 'rule', (select min(rule_text) from rule_link
						where (seq, tag_key, effect) = (link.seq, link.tag_key, link.effect) and item_keys @> array[item.key])
				) order by tag.sort_key)
				from link_change as link join tag on tag.key = link.tag_key
				where item_keys @> array[item.key] and ${isOurs}) as links
		from item where key = any(${keyArray(keys)}) order by key`.execute(db);
	return rows;
}

function present({ before, after, links, skip_reason, ...item }: Row): ItemChange {
	const tags = (wanted: LinkEffect): ItemChange['added'] =>
		(links ?? [])
			.filter(({ effect }) => effect === wanted)
			.map(({ id, text, rule }) => ({ id, text, ...(rule && { rule }) }));
	return {
		item,
		...(after && { edit: { before: valuesOf(before), after: valuesOf(after) } }),
		added: tags('added'),
		removed: tags('removed'),
		relabelled: tags('relabelled'),
		skip_reason
	};
}

function valuesOf(state: ItemState | null): ItemFields | null {
	return state && !state.is_deleted ? itemFieldsOf(withAllFields(state)) : null;
}
