import { itemsOfTags } from '$lib/server/engine/changes/links';
import { CHANGES, type Plan } from '$lib/server/engine/changes/plan';
import type { RuleLink } from '$lib/server/engine/changes/rule-effects';
import type { Acting } from '$lib/server/platform/actor';
import type { Scope } from '$lib/server/platform/database';
import type { Origin } from '$lib/server/platform/tables';
import { evaluate } from './evaluate';
import type { ItemRule } from './item-rule';
import { planFirings } from './plan-firings';
import { readRuleSet } from './rule-set';

/** Runs the item rules on the items that a checked plan brings or changes. */
export async function applyRules(acting: Acting, plan: Plan, origin: Origin): Promise<void> {
	if (plan.tidiedNames.size > 0) plan.ruleLinks = creditNameRules(plan);
	if (!setsOffRules(plan, origin)) return;
	const ruleSet = await readRuleSet(acting, plan);
	const rules = ruleSet?.ordered.strata.flat() ?? [];
	if (!ruleSet || rules.length === 0) return;
	await planFirings(acting, plan, {
		vocabulary: ruleSet.vocabulary,
		readsDescriptions: ruleSet.readsDescriptions,
		origin,
		itemKeys: await itemsToRunOn(acting, plan, rules),
		tags: new Set(rules.flatMap(({ add, remove }) => [...add, ...remove])),
		decide: (item, mayChange) => evaluate(ruleSet.ordered, item, mayChange)
	});
}

/** Curation that joins or splits no tags takes something back, as an unmerge does, or moves no link. */
function setsOffRules(plan: Plan, origin: Origin): boolean {
	if (origin === 'curation')
		return plan.joins.size + plan.splits.length + plan.ruleTargets.length > 0;
	return origin !== 'undo' && origin !== 'restore' && !plan.isEmpty;
}

async function itemsToRunOn({ db }: Scope, plan: Plan, rules: ItemRule[]): Promise<number[]> {
	const keys = new Set(plan.ruleTargets);
	for (const { key } of plan.items) keys.add(key);
	for (const { effect, itemKeys } of plan.links)
		if (CHANGES.includes(effect)) for (const key of itemKeys) keys.add(key);
	// A rule about a merged tag is now about its survivor, and so about all the survivor's items.
	if (plan.joins.size > 0) {
		const named = new Set(rules.flatMap(({ required, remove }) => [...required.flat(), ...remove]));
		const survivors = [...new Set(plan.joins.values())].filter((key) => named.has(key));
		for (const [, items] of await itemsOfTags(db, survivors))
			for (const key of items) keys.add(key);
	}
	return [...keys];
}

/** For each name rule and tag, the items that gain the tag under a name which the rule changed. */
function creditNameRules(plan: Plan): RuleLink[] {
	const credits = new Map<string, RuleLink>();
	for (const { to, rules, tagKey, itemKeys } of plan.tidiedNames.values()) {
		const gaining = new Set(plan.linksOf('added', tagKey ?? 0));
		const keys = itemKeys?.filter((key) => gaining.has(key)) ?? [...gaining];
		for (const rule of tagKey && keys.length > 0 ? rules : []) {
			const name = `${rule.id} ${tagKey}`;
			const all = [...(credits.get(name)?.itemKeys ?? []), ...keys];
			credits.set(name, {
				rule,
				tagKey: tagKey as number,
				tagText: to,
				effect: 'tidied',
				itemKeys: all
			});
		}
	}
	return [...credits.values()];
}
