import { sql } from 'kysely';
import type { ChangeSet } from '$lib/server/engine/changes/change-log';
import { keyArray, type Database } from '$lib/server/platform/database';
import type { LinkEffect } from '$lib/server/platform/tables';

/** The last change set, among other operations that still stand, to do each thing to a link. */
export interface LinkPast {
	given: number;
	taken: number;
	released: number;
}

export type OtherWork = (tagKey: number, itemKey: number) => LinkPast;

const UNTOUCHED: LinkPast = { given: 0, taken: 0, released: 0 };
const MEANING: Partial<Record<LinkEffect, keyof LinkPast>> = {
	added: 'given',
	confirmed: 'given',
	removed: 'taken',
	released: 'released'
};

/** What people have meant for a change set's links. An undo means nothing new, so it is left out. */
export async function otherWorkOn(
	db: Database,
	{ seq, links }: ChangeSet,
	rootKey: number
): Promise<OtherWork> {
	const tagKeys = links.map(({ tagKey }) => tagKey);
	const confirmedTags = links
		.filter(({ effect }) => effect === 'confirmed')
		.map(({ tagKey }) => tagKey);
	// Earlier history matters only for a confirmed link that has since been released.
	const { rows } = await sql<{ seq: number; tag_key: number; effect: LinkEffect; items: number[] }>`
		select seq, tag_key, effect, to_json(item_keys) as items
		from (
			select * from link_change where tag_key = any(${keyArray(tagKeys)}) and seq > ${seq}
			union all
			select * from link_change where seq < ${seq} and tag_key in (
				select tag_key from link_change
				where tag_key = any(${keyArray(confirmedTags)}) and seq > ${seq} and effect = 'released')
		) as change
		join change_set using (seq)
		join operation on operation.key = change_set.operation_key
		where coalesce(root_key, operation.key) <> ${rootKey} and case effect
			when 'relabelled' then false
			when 'released' then undone_by is null
			else root_key is null and not is_reverted end
		order by seq`.execute(db);

	const pasts = new Map<number, Map<number, LinkPast>>();
	for (const { seq: at, tag_key, effect, items } of rows) {
		const ofTag = pasts.get(tag_key) ?? new Map<number, LinkPast>();
		pasts.set(tag_key, ofTag);
		for (const item of items) {
			ofTag.set(item, { ...(ofTag.get(item) ?? UNTOUCHED), [MEANING[effect] as string]: at });
		}
	}
	return (tagKey, itemKey) => pasts.get(tagKey)?.get(itemKey) ?? UNTOUCHED;
}
