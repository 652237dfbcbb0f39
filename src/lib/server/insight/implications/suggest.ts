import type { Implication } from '$lib/contract/rule';
import { dismissal, readDismissals } from '$lib/server/library/rules/dismissals';
import { evaluate } from '$lib/server/library/rules/evaluate';
import type { ItemRule } from '$lib/server/library/rules/item-rule';
import { readRuleSet, resolveRules, type RuleSet } from '$lib/server/library/rules/rule-set';
import { stratify } from '$lib/server/library/rules/stratify';
import { tagsByKey } from '$lib/server/library/tags/stored-tags';
import { readGroups } from '../groups/group-set';
import type { IndexedScope } from '../item-search/item-index';
import { evidenceIn, type Evidence } from './evidence';

const MOST_SUGGESTED = 40;

/** The implications that the items bear out, and that would be new rules which can be saved. */
export async function suggestImplications(scope: IndexedScope): Promise<Implication[]> {
	const ruleSet = (await readRuleSet(scope)) ?? (await resolveRules(scope, []));
	const groups = await readGroups(scope);
	const dismissed = await readDismissals(scope);
	const evidence = (await evidenceIn(scope)).filter(
		({ tag, implied }) =>
			[tag, implied].every(groups.gateFor([])) && !dismissed.has(dismissal(tag, implied))
	);
	const chosen = choose(evidence, ruleSet);
	const tags = await tagsByKey(
		scope,
		chosen.flatMap(({ tag, implied }) => [tag, implied])
	);
	const refOf = (key: number): Implication['tag'] => {
		const { id, state } = tags.get(key)!;
		return { id, text: state.text };
	};
	return chosen.map(({ tag, implied, withTag, withBoth }) => ({
		tag: refOf(tag),
		implied: refOf(implied),
		with_tag: withTag,
		with_both: withBoth
	}));
}

/**
 * One for each tag, since tags that were given as a batch all seem to imply each other.
 * Those that would add a tag today come first.
 */
function choose(evidence: Evidence[], ruleSet: RuleSet): Evidence[] {
	const strongest = new Map<number, Evidence>();
	for (const pair of evidence)
		if (!strongest.has(pair.tag) && !isMade(ruleSet, pair)) strongest.set(pair.tag, pair);
	const isComplete = ({ withTag, withBoth }: Evidence): number => Number(withBoth === withTag);
	const chosen: Evidence[] = [];
	for (const pair of [...strongest.values()].sort((a, b) => isComplete(a) - isComplete(b)))
		if (chosen.length < MOST_SUGGESTED && !wouldClash(ruleSet, pair)) chosen.push(pair);
	return chosen;
}

/** By a chain of rules too. A paused rule that names both tags counts, since its pause was a choice. */
function isMade(ruleSet: RuleSet, { tag, implied }: Evidence): boolean {
	const bare = { key: 0, type: '', ref: '', searchText: '', title: '', words: '', sourceId: null };
	const firings = evaluate(ruleSet.ordered, { ...bare, tags: new Set([tag]) }, () => true);
	return (
		firings.some((firing) => firing.tag === implied) ||
		ruleSet.rules.some(
			({ stored, tagKeys }) => stored.paused && tagKeys.includes(tag) && tagKeys.includes(implied)
		)
	);
}

function wouldClash({ ordered, vocabulary }: RuleSet, { tag, implied }: Evidence): boolean {
	const rule: ItemRule = {
		ref: { id: '', text: '' },
		required: [[tag]],
		excluded: [],
		isUntagged: false,
		unlessArchived: vocabulary.archived,
		matchesFields: () => true,
		add: [implied],
		remove: []
	};
	return stratify([...ordered.strata.flat(), rule], vocabulary.isOrdinary).clashes.length > 0;
}
