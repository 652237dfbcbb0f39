import type { Effect } from '$lib/contract/operation';
import type { Database } from '$lib/server/platform/database';
import type { LinkEffect } from '$lib/server/platform/tables';
import { itemsOfTags } from './links';
import { isStanding, type Plan } from './plan';

/** The link effects that make an item look different. */
export const VISIBLE_EFFECTS: LinkEffect[] = ['added', 'removed', 'relabelled'];

export const NO_EFFECT: Effect = {
	items_changed: 0,
	items_skipped: 0,
	items_created: 0,
	tags_created: 0,
	tags_changed: 0
};

/** Completes a plan with the items it relabels, and adds what it does to `total`. */
export async function assess(db: Database, plan: Plan, total: Effect): Promise<Effect> {
	await noteRelabelledItems(db, plan);
	const changed = new Set(plan.items.map(({ key }) => key));
	for (const { effect, itemKeys } of plan.links) {
		if (VISIBLE_EFFECTS.includes(effect)) for (const key of itemKeys) changed.add(key);
	}
	const skipped = new Set([...plan.skipped.values()].flatMap((keys) => [...keys]));
	const newItems = plan.items.filter(({ before }) => !before || before.is_deleted);
	const newTags = plan.tags.filter(({ before }) => !before || before.status === 'removed');
	return {
		items_changed: total.items_changed + changed.size,
		items_skipped: total.items_skipped + skipped.size,
		items_created: total.items_created + newItems.length,
		tags_created: total.tags_created + newTags.length,
		tags_changed: total.tags_changed + plan.tags.length - newTags.length + plan.published.length
	};
}

async function noteRelabelledItems(db: Database, plan: Plan): Promise<void> {
	const relabelled = plan.tags
		// A tag that is merged or removed has no links, before or after, but those in the plan.
		.filter(({ before, after }) => before && isStanding(before) && isStanding(after))
		.filter(({ before, after }) => before?.text !== after.text || before.status !== after.status)
		.map(({ key }) => key);
	const items = await itemsOfTags(db, relabelled);
	for (const key of relabelled) plan.link('relabelled', key, [...items.of(key)]);
}
