import type { ItemFields } from '$lib/contract/item';
import { LOCKED } from '$lib/contract/tag';
import { KeyGroups, tagsOfItems } from '$lib/server/engine/changes/links';
import type { Plan } from '$lib/server/engine/changes/plan';
import { standInsAmong, type StandIns } from '$lib/server/engine/changes/provenance';
import type { PlanContext } from '$lib/server/engine/operations/kind';
import { tagsByKey, type StoredTag } from '$lib/server/library/tags/stored-tags';
import { successorGraph } from '$lib/server/library/tags/stored-graph';
import { hasRole } from '$lib/server/platform/actor';
import { confirmFields, planFields, planTags } from './plan-item';
import { identityKey, itemsByIdentity, type ItemIdentity } from './stored-items';

/** An item as someone wants it. What is left undefined stays as it is. */
export interface ItemDraft extends ItemIdentity, Partial<ItemFields> {
	tagKeys?: number[];
}

/**
 * Plans creating or updating items, each given once, and returns their keys in order. Their tags are
 * added to those they have, or replace the active ones: all of them for a form, and the ordinary ones
 * for a file.
 */
export async function planSaves(
	context: PlanContext,
	plan: Plan,
	drafts: ItemDraft[],
	tagging: 'add' | 'replace' | 'form'
): Promise<number[]> {
	const stored = await itemsByIdentity(context, drafts);
	const tagsNow = await tagsOfItems(
		context.db,
		[...stored.values()].map(({ key }) => key)
	);
	const replaceable =
		tagging !== 'add'
			? await droppableAmong(
					context,
					[...stored.values()].flatMap(({ key }) => [...tagsNow.of(key)]),
					{ withOptions: tagging === 'form' }
				)
			: new Map<number, StoredTag>();

	// A form sends back what it showed. Confirming a merge's survivor would keep it after the merge is
	// undone.
	const standIns = new KeyGroups();
	for (const draft of tagging === 'form' ? drafts : []) {
		const key = stored.get(identityKey(draft))?.key;
		if (!key || !draft.tagKeys) continue;
		const held = tagsNow.of(key);
		const kept = draft.tagKeys.filter((tag) => held.has(tag));
		const found = await standInsAmong(context, key, kept);
		standIns.add(key, found.tagKeys);
		await confirmRedirects(context, plan, { key, held }, found);
	}

	return drafts.map((draft) => {
		const item = stored.get(identityKey(draft));
		const key = planFields(plan, draft, draft, item);
		// A form sends the title whether or not it was touched. A file means what it says.
		if (item) confirmFields(plan, tagging === 'form' ? {} : draft, item);
		if (!draft.tagKeys) return key;
		const held = tagsNow.of(key);
		const asked = draft.tagKeys.filter((tag) => !standIns.of(key).has(tag));
		planTags(plan, key, asked, held);
		const dropped = [...held].filter(
			(tag) => replaceable.has(tag) && !draft.tagKeys?.includes(tag)
		);
		// A list that differs in more than the lock was not sent in order to unlock.
		const keepsLock = dropped.length > 1 || draft.tagKeys.some((tag) => !held.has(tag));
		for (const tag of dropped) {
			if (!keepsLock || replaceable.get(tag)?.state.text !== LOCKED)
				plan.link('removed', tag, [key]);
		}
		return key;
	});
}

/** Keeping a stand-in asks for the tag that it stands in for, so undoing the item's pull leaves it. */
async function confirmRedirects(
	context: PlanContext,
	plan: Plan,
	{ key, held }: { key: number; held: ReadonlySet<number> },
	{ tagKeys, askedFor }: StandIns
): Promise<void> {
	const graph = await successorGraph(context, (await tagsByKey(context, askedFor)).values());
	const confirmed = new Set<number>();
	for (const fromKey of askedFor) {
		for (const path of graph.pathsToActive(fromKey)) {
			const toKey = path.at(-1)?.key as number;
			if (!tagKeys.includes(toKey)) continue;
			plan.redirect(fromKey, toKey, key);
			for (const tag of graph.pathsBetween(fromKey, toKey).flat())
				if (held.has(tag)) confirmed.add(tag);
		}
	}
	for (const tag of confirmed) plan.link('confirmed', tag, [key]);
}

/** No one means to drop a retired tag, which is out of sight, or an option that they cannot switch. */
async function droppableAmong(
	context: PlanContext,
	tagKeys: number[],
	{ withOptions }: { withOptions: boolean }
): Promise<Map<number, StoredTag>> {
	const tags = [...(await tagsByKey(context, tagKeys))];
	return new Map(
		tags.filter(
			([, { state, isSystem }]) =>
				state.status === 'active' &&
				(!isSystem || (withOptions && hasRole(context.actor, state.toggle_role)))
		)
	);
}
