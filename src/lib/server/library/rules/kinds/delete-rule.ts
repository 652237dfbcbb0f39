import { sql } from 'kysely';
import type { InputOf } from '$lib/contract/requests';
import type { RuleRef } from '$lib/contract/rule';
import { counted } from '$lib/contract/wording';
import { Plan } from '$lib/server/engine/changes/plan';
import { CURATION_KIND, type Kind } from '$lib/server/engine/operations/kind';
import { readRules, ruleDecision, type StoredRule } from '$lib/server/library/policy/stored-rules';
import type { Acting } from '$lib/server/platform/actor';
import { groupBy } from '$lib/server/platform/group-by';
import { evaluate } from '../evaluate';
import { giftsWhere } from '../given';
import { planFirings } from '../plan-firings';
import { resolveRules, type ResolvedRule } from '../rule-set';
import { requireRule } from './decide-rule';

export const deleteRule: Kind<InputOf<'delete_rule'>> = {
	...CURATION_KIND,
	// The removals are logged as the rule's, and a redo repeats those.
	redo: { from: 'request', without: ['remove_tags'] },
	label: () => 'Deleting a rule',
	async plan(context, { rule_id, remove_tags }) {
		const rules = await readRules(context);
		const rule = requireRule(rules, rule_id);
		const { ref } = (await resolveRules(context, [rule])).rules[0] as ResolvedRule;
		const plan = new Plan();
		plan.decide(ruleDecision(rule.id), rule, null);
		const others = rules.filter((other) => other !== rule);
		if (remove_tags) await planRemovals(context, plan, ref, others);
		return {
			plans: [plan],
			summary({ items_changed }) {
				const effect =
					items_changed > 0 ? `, and took its tags off ${counted(items_changed, 'item')}` : '';
				return `Deleted a rule${effect}: ${ref.text}`;
			}
		};
	}
};

/** Takes off the tags that only this rule gave, and that none of the others would give again. */
async function planRemovals(
	acting: Acting,
	plan: Plan,
	rule: RuleRef,
	others: StoredRule[]
): Promise<void> {
	const gifts = await giftsWhere(acting, sql`rule_id = ${rule.id}`);
	const [byItem, tags] = [groupBy(gifts, ({ item }) => item), new Set(gifts.map(({ tag }) => tag))];
	const ruleSet = await resolveRules(acting, others);
	const { vocabulary } = ruleSet;
	await vocabulary.graph.load(tags);
	await planFirings(acting, plan, {
		readsDescriptions: ruleSet.readsDescriptions,
		vocabulary,
		origin: 'curation',
		itemKeys: [...byItem.keys()],
		tags,
		decide(item, mayChange) {
			const given = new Set(byItem.get(item.key)?.map(({ tag }) => tag));
			const without = new Set([...item.tags].filter((tag) => !given.has(tag)));
			for (const { tag } of evaluate(ruleSet.ordered, { ...item, tags: without }, () => true))
				given.delete(tag);
			return [...given]
				.filter((tag) => item.tags.has(tag) && mayChange(tag, false))
				.map((tag) => ({ rule, tag, isGiven: false }));
		}
	});
}
