import type { Effect } from '$lib/contract/operation';
import { visibleKey } from '$lib/contract/text-keys';
import type { Database } from '$lib/server/platform/database';
import type { LinkEffect } from '$lib/server/platform/tables';
import { itemsOfTags } from './links';
import type { Plan } from './plan';
import { isNewItem, isNewTag, isActiveOrRetired } from './states';
import { withRuleLinks, withTidiedNames } from './rule-effects';

/** The link effects that make an item look different. */
export const VISIBLE_EFFECTS: LinkEffect[] = ['added', 'removed', 'relabelled'];

export const NO_EFFECT: Effect = {
	items_changed: 0,
	items_skipped: 0,
	items_created: 0,
	tags_created: 0,
	tags_changed: 0
};

/** Adds up what plans do. A row that is in several of them counts once. */
export class Tally {
	readonly #rows = {
		items_changed: new Set<number>(),
		items_skipped: new Set<number>(),
		items_created: new Set<number>(),
		tags_created: new Set<number | string>(),
		tags_changed: new Set<number>(),
		tags_skipped: new Set<number>(),
		children_moved: new Set<number>(),
		items_switched: new Set<number>(),
		items_changed_by_rules: new Set<number>()
	};
	readonly #lists: Required<
		Pick<Effect, 'distinct_pairs' | 'rules' | 'tidied_names' | 'groups_ended' | 'groups_on_items'>
	>;
	/** New rows have keys that are unique only within their plan. */
	#offset = 0;

	constructor(private readonly earlier: Effect = NO_EFFECT) {
		const { distinct_pairs = [], rules = [], tidied_names = [] } = earlier;
		const { groups_ended = [], groups_on_items = [] } = earlier;
		this.#lists = { distinct_pairs, rules, tidied_names, groups_ended, groups_on_items };
	}

	get effect(): Effect {
		const totals = Object.entries(this.#rows)
			.map(([name, { size }]) => [name, size + Number(this.earlier[name as keyof Effect] ?? 0)])
			.filter(([name, total]) => total || (name as string) in NO_EFFECT);
		const lists = Object.entries(this.#lists).filter(([, { length }]) => length > 0);
		return Object.fromEntries([...totals, ...lists]);
	}

	add(plan: Plan): void {
		this.#count(plan);
		if (plan.byRules) this.#count(plan.byRules);
		this.#offset -= plan.items.reduce((lowest, { key }) => Math.min(lowest, key), 0);
	}

	#count(plan: Plan): void {
		const [rows, lists] = [this.#rows, this.#lists];
		const unique = (key: number): number => (key < 0 ? key - this.#offset : key);
		const noteChanged = (key: number): unknown =>
			plan.counted.has(key) || rows.items_changed.add(unique(key));
		for (const edit of plan.items) {
			noteChanged(edit.key);
			if (isNewItem(edit)) rows.items_created.add(unique(edit.key));
		}
		for (const { effect, itemKeys } of plan.links) {
			if (!VISIBLE_EFFECTS.includes(effect)) continue;
			for (const key of itemKeys) noteChanged(key);
		}
		for (const edit of plan.tags) {
			// By name, because a preview writes nothing, and so plans a new tag once for each part.
			if (isNewTag(edit)) rows.tags_created.add(visibleKey(edit.after.text));
			else rows.tags_changed.add(edit.key);
		}
		for (const keys of plan.skipped.values())
			for (const key of keys) rows.items_skipped.add(unique(key));
		for (const keys of plan.skippedTags.values())
			for (const key of keys) rows.tags_skipped.add(key);
		for (const key of plan.switched) rows.items_switched.add(key);
		for (const key of plan.orphans) rows.children_moved.add(key);
		for (const { effect, itemKeys } of plan.ruleLinks)
			if (effect !== 'tidied')
				for (const key of itemKeys) rows.items_changed_by_rules.add(unique(key));
		lists.distinct_pairs = [...lists.distinct_pairs, ...plan.distinctPairs];
		lists.groups_ended = [...new Set([...lists.groups_ended, ...plan.groupsEnded])];
		lists.groups_on_items = [...new Set([...lists.groups_on_items, ...plan.groupsOnItems])];
		if (plan.ruleLinks.length > 0) lists.rules = withRuleLinks(lists.rules, plan.ruleLinks);
		lists.tidied_names = withTidiedNames(lists.tidied_names, [...plan.tidiedNames.values()]);
	}
}

/** Completes a plan with the items that will show differently because their tags are edited. */
export async function addRelabelledItems(db: Database, plan: Plan): Promise<void> {
	const relabelled = plan.tags
		// A tag that is merged or removed loses all its links in the plan.
		.filter(({ before, after }) => before && isActiveOrRetired(after))
		.filter(({ before, after }) =>
			(['text', 'status', 'successor_key'] as const).some(
				(field) => before?.[field] !== after[field]
			)
		)
		.map(({ key }) => key);
	const items = await itemsOfTags(db, relabelled);
	for (const key of relabelled) plan.link('relabelled', key, [...items.of(key)]);
}
