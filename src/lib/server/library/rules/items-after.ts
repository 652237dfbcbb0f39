import { sql } from 'kysely';
import { markedWords } from '$lib/contract/whole-words';
import { CHANGES, type Plan } from '$lib/server/engine/changes/plan';
import { lookupArray, type Scope } from '$lib/server/platform/database';
import { ITEM_KEYS } from '$lib/server/platform/stored-keys';
import type { DescriptionUse, RuleItem } from './item-rule';

/** Bounds the memory of a rule that is applied to a whole library. */
const ITEMS_AT_A_TIME = 20_000;

type Row = [
	key: number,
	type: string,
	ref: string,
	searchText: string,
	words: string | null,
	description: string | null,
	isDeleted: boolean,
	sourceId: string | null,
	tags: number[]
];

/** These items as the plan will leave them, less the deleted ones. A preview cannot read them back. */
export async function* itemsAfter(
	scope: Scope,
	plan: Plan,
	keys: number[],
	use?: DescriptionUse
): AsyncGenerator<RuleItem[]> {
	const edits = new Map(plan.items.map(({ key, after }) => [key, after]));
	const links = plan.links.filter(({ effect }) => CHANGES.includes(effect));
	for (let at = 0; at < keys.length; at += ITEMS_AT_A_TIME) {
		const some = keys.slice(at, at + ITEMS_AT_A_TIME);
		const rows = await readRows(
			scope,
			some.filter((key) => key > 0),
			use
		);
		for (const key of some) if (key < 0) rows.push([key, '', '', '', null, null, false, null, []]);
		const items = new Map<number, RuleItem & { tags: Set<number> }>();
		for (const [
			key,
			type,
			ref,
			storedText,
			words,
			description,
			isDeleted,
			sourceId,
			tags
		] of rows) {
			const edit = edits.get(key);
			if (edit?.is_deleted ?? isDeleted) continue;
			const searchText = edit ? ITEM_KEYS.search_text(edit) : storedText;
			const text = edit ? use && edit.description : description;
			items.set(key, {
				key,
				type: edit?.type ?? type,
				ref: edit?.ref ?? ref,
				searchText,
				title: searchText.slice(0, searchText.indexOf('\n')),
				words: text ? markedWords(text) : (!edit && words) || '',
				sourceId: plan.sourceId ?? sourceId,
				tags: new Set(tags)
			});
		}
		for (const { tagKey, effect, itemKeys } of links)
			for (const key of itemKeys)
				items.get(key)?.tags[effect === 'added' ? 'add' : 'delete'](tagKey);
		yield [...items.values()];
	}
}

async function readRows({ db }: Scope, keys: number[], use?: DescriptionUse): Promise<Row[]> {
	if (keys.length === 0) return [];
	const { rows } = await sql<{ items: Row[] }>`
		select to_json(array(
			select json_build_array(key, type, ref, search_text,
				(select E'\\x01' || array_to_string(tsvector_to_array(simple), E'\\x01 \\x01') || E'\\x01 ' || others
					from item_words where item_key = item.key and ${use === 'words'}),
				case when ${use === 'phrases'} then description end, is_deleted,
				(select source.id from source_item join source on source.key = source_key where item_key = item.key),
				array(select tag_key from item__tag where item_key = item.key))
			from item where key = any(${lookupArray(keys)}))) as items`.execute(db);
	return rows[0]?.items ?? [];
}
