import { LIMITS } from '$lib/contract/limits';
import { tagsOfItems } from '$lib/server/changes/links';
import type { Plan } from '$lib/server/changes/plan';
import type { Planning } from '$lib/server/operations/kind';
import { tagsByKey } from '$lib/server/tags/stored-tags';
import { identityKey, itemsByIdentity, type ItemIdentity, type StoredItem } from './stored-items';

/** An item as someone wants it. What is left undefined stays as it is. */
export interface ItemDraft extends ItemIdentity {
	title?: string;
	url?: string | null;
	tagKeys?: number[];
}

/**
 * Plans creating or updating items, each given once, and returns their keys in order. Their tags are
 * added to those they have, or replace the active ones.
 */
export async function planSaves(
	context: Planning,
	plan: Plan,
	drafts: ItemDraft[],
	tagging: 'add' | 'replace'
): Promise<number[]> {
	const stored = await itemsByIdentity(context, drafts);
	const tagsNow = await tagsOfItems(
		context.db,
		[...stored.values()].map(({ key }) => key)
	);
	const saved = drafts.map((draft) => ({
		key: planFields(plan, draft, stored.get(identityKey(draft))),
		wanted: draft.tagKeys && new Set(draft.tagKeys)
	}));
	const replaceable =
		tagging === 'replace'
			? await activeAmong(
					context,
					saved.flatMap(({ key }) => [...tagsNow.of(key)])
				)
			: new Set();

	for (const { key, wanted } of saved) {
		if (!wanted) continue;
		const held = tagsNow.of(key);
		const added = [...wanted].filter((tag) => !held.has(tag));
		const removed = [...held].filter((tag) => replaceable.has(tag) && !wanted.has(tag));
		if (added.length > 0 && held.size + added.length - removed.length > LIMITS.tagsPerItem) {
			plan.skip('too_many_tags', [key]);
			continue;
		}
		for (const tag of added) plan.link('added', tag, [key]);
		for (const tag of removed) plan.link('removed', tag, [key]);
	}
	return saved.map(({ key }) => key);
}

function planFields(plan: Plan, { type, ref, title, url }: ItemDraft, item?: StoredItem): number {
	const kept = item && !item.state.is_deleted ? item.state : { title: ref, url: null };
	const values = {
		type,
		ref,
		title: title || kept.title,
		url: url === undefined ? kept.url : url || null
	};
	if (!item) return plan.createItem(values);
	plan.editItem(item, { ...values, is_deleted: false });
	return item.key;
}

/** The links of retired tags are out of sight, so no one can have meant to drop them. */
async function activeAmong(context: Planning, tagKeys: number[]): Promise<Set<number>> {
	const tags = [...(await tagsByKey(context, tagKeys)).values()];
	return new Set(tags.filter(({ state }) => state.status === 'active').map(({ key }) => key));
}
