import type { SkipReason } from '$lib/contract/operation';
import { Plan } from '$lib/server/engine/changes/plan';
import type { RuleLink } from '$lib/server/engine/changes/rule-effects';
import { hasRole, type Acting } from '$lib/server/platform/actor';
import type { Origin } from '$lib/server/platform/tables';
import type { Firing, MayChange } from './evaluate';
import type { DescriptionUse, RuleItem } from './item-rule';
import { itemsAfter } from './items-after';
import { standingVetoes, vetoesIn } from './vetoes';
import type { Vocabulary } from './vocabulary';
import { decideWithinGroups } from './within-groups';

/** Rules at work on some items: as they are run, repeated by a redo, or taken back by their deletion. */
export interface RuleRun {
	vocabulary: Vocabulary;
	/** Of the plan that sets it off. */
	origin: Origin;
	itemKeys: number[];
	/** Whether `decide` looks at descriptions, which cost more to read than all else. */
	readsDescriptions?: DescriptionUse;
	/** Every tag that `decide` may change. */
	tags: ReadonlySet<number>;
	decide(item: RuleItem, mayChange: MayChange): Firing[];
}

/** What rules do to one item, and what they were kept from doing. */
interface Outcome {
	item: RuleItem;
	firings: Firing[];
	declined: number[];
	isForbidden: boolean;
	breaksGroup: boolean;
}

/** Gives a checked plan its `byRules`, within people's edits, locks, option roles, groups and the limit. */
export async function planFirings(acting: Acting, plan: Plan, run: RuleRun): Promise<void> {
	const { vocabulary, tags } = run;
	const byRules = (plan.byRules = new Plan());
	const stateOf = (tag: number) => vocabulary.graph.get(tag).state;
	const forbidden = new Set(
		[...tags].filter((tag) => !hasRole(acting.actor, stateOf(tag).toggle_role))
	);
	const own = vetoesIn(plan, run.origin, tags);

	function outcomeFor(item: RuleItem, earlier?: Map<number, boolean>): Outcome {
		const outcome: Outcome = {
			item,
			firings: [],
			declined: [],
			isForbidden: false,
			breaksGroup: false
		};
		const mayChange: MayChange = (tag, isGiven) => {
			if ((own.get(item.key)?.get(tag) ?? earlier?.get(tag)) === !isGiven) return false;
			if (isGiven && plan.declinedTags.has(tag)) outcome.declined.push(tag);
			else if (forbidden.has(tag)) outcome.isForbidden = true;
			else return true;
			return false;
		};
		return Object.assign(outcome, decideWithinGroups(run.decide, item, mayChange, vocabulary));
	}

	const credits = new Map<string, RuleLink>();
	for await (const items of itemsAfter(acting, plan, run.itemKeys, run.readsDescriptions)) {
		// Few items set off a rule, so the log is read only for those, and they are run again.
		const outcomes = items
			.map((item) => outcomeFor(item))
			.filter(
				(each) => each.firings[0] || each.declined[0] || each.isForbidden || each.breaksGroup
			);
		const stored = outcomes.map(({ item }) => item.key).filter((key) => key > 0);
		const vetoes = await standingVetoes(acting, plan, stored, tags);
		for (const first of outcomes) {
			const { key } = first.item;
			const outcome = vetoes.has(key) ? outcomeFor(first.item, vetoes.get(key)) : first;
			for (const tag of new Set(outcome.declined)) plan.confirmAbsent(tag, key);
			const reason = whySkipped(outcome, vocabulary);
			if (reason || outcome.isForbidden) byRules.skip(reason ?? 'not_allowed', [key]);
			else if (outcome.breaksGroup) byRules.skip('group', [key]);
			for (const { rule, tag, isGiven } of reason ? [] : outcome.firings) {
				const name = `${rule.id} ${tag}`;
				if (credits.get(name)?.itemKeys.push(key)) continue;
				const effect = isGiven ? 'added' : 'removed';
				credits.set(name, {
					rule,
					tagKey: tag,
					tagText: stateOf(tag).text,
					effect,
					itemKeys: [key]
				});
			}
		}
	}
	byRules.ruleLinks = [...credits.values()];
	if (run.origin === 'import') cancelReversals(plan, byRules);
	for (const { effect, tagKey, itemKeys } of byRules.ruleLinks)
		byRules.link(effect === 'added' ? effect : 'removed', tagKey, itemKeys);
}

/** An item over the limit keeps all its tags: a rule may take one off only because it adds another. */
function whySkipped(
	{ item, firings }: Outcome,
	{ locked, limit }: Vocabulary
): SkipReason | undefined {
	if (firings.length === 0) return undefined;
	if (item.tags.has(locked)) return 'locked';
	if (item.tags.size + firings.length <= limit.most) return undefined;
	const counted = firings.filter(({ tag }) => limit.counts(tag));
	const growth = counted.reduce((sum, { isGiven }) => sum + (isGiven ? 1 : -1), 0);
	const total = [...item.tags].filter(limit.counts).length + growth;
	return growth > 0 && total > limit.most ? 'too_many_tags' : undefined;
}

/** Otherwise each import of the same file would change its items, and rules would change them back. */
function cancelReversals(plan: Plan, byRules: Plan): void {
	for (const credit of byRules.ruleLinks) {
		const opposite = credit.effect === 'added' ? 'removed' : 'added';
		const link = plan.linksOf(opposite, credit.tagKey);
		if (link.length === 0) continue;
		const changed = new Set(link);
		const reversed = new Set(credit.itemKeys.filter((key) => key > 0 && changed.has(key)));
		plan.dropLinks((tag, key) => tag === credit.tagKey && reversed.has(key), [opposite]);
		credit.itemKeys = credit.itemKeys.filter((key) => !reversed.has(key));
	}
	byRules.ruleLinks = byRules.ruleLinks.filter(({ itemKeys }) => itemKeys.length > 0);
}
