import { counted } from '$lib/contract/wording';
import { tagsOfItems } from '$lib/server/engine/changes/links';
import type { Plan } from '$lib/server/engine/changes/plan';
import type { Planning } from '$lib/server/engine/operations/kind';
import { tagsByKey } from '$lib/server/library/tags/stored-tags';
import { AppError } from '$lib/server/platform/errors';
import { identityKey, itemsByIdentity, type ItemIdentity, type StoredItem } from './stored-items';
import { loadTaggingRules, requireMaySwitch, type TaggingRules } from './tagging-rules';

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

	const rules = await loadTaggingRules(context);
	for (const { key, wanted } of saved) {
		if (!wanted) continue;
		const held = tagsNow.of(key);
		const added = [...wanted].filter((tag) => !held.has(tag));
		const removed = [...held].filter((tag) => replaceable.has(tag) && !wanted.has(tag));
		// A person is told no; a file is imported as far as it may be.
		if (tagging === 'replace') requireMaySwitch(rules, added);
		planRetagging(plan, rules, key, { held, added, removed });
	}
	if (tagging === 'replace' && plan.skipped.has('too_many_tags')) {
		throw new AppError('TOO_MANY_TAGS', { limit: counted(rules.mostTags, 'tag') }, [
			{ field: 'tags' }
		]);
	}
	return saved.map(({ key }) => key);
}

interface Retagging {
	held: ReadonlySet<number>;
	added: number[];
	removed: number[];
}

function planRetagging(
	plan: Plan,
	{ lockKey, forbidden, mostTags, uncounted }: TaggingRules,
	key: number,
	wanted: Retagging
): void {
	const { held } = wanted;
	const added = wanted.added.filter((tag) => !forbidden.has(tag));
	const removed = wanted.removed.filter((tag) => !forbidden.has(tag));
	if (held.has(lockKey) && [...wanted.added, ...wanted.removed].some((tag) => tag !== lockKey)) {
		return plan.skip('locked', [key]);
	}
	const growth = countBut(uncounted, added) - countBut(uncounted, removed);
	if (growth > 0 && countBut(uncounted, held) + growth > mostTags) {
		return plan.skip('too_many_tags', [key]);
	}
	if (added.length < wanted.added.length) plan.skip('not_allowed', [key]);
	for (const tag of added) plan.link('added', tag, [key]);
	for (const tag of removed) plan.link('removed', tag, [key]);
}

function countBut(uncounted: ReadonlySet<number>, tags: Iterable<number>): number {
	let count = 0;
	for (const tag of tags) if (!uncounted.has(tag)) count++;
	return count;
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
