import type { RuleRef } from '$lib/contract/rule';
import type { ItemRule, RuleItem } from './item-rule';
import type { OrderedRules } from './ordered-rules';

/** A rule's adding of one tag to an item, or its taking one off. */
export interface Firing {
	rule: RuleRef;
	tag: number;
	isGiven: boolean;
}

/** Says whether rules may switch this tag on or off on the item in hand. */
export type MayChange = (tag: number, isGiven: boolean) => boolean;

/**
 * What the rules do to one item. It ends, because no tag is both added and removed, and so each
 * changes once at most.
 */
export function evaluate(rules: OrderedRules, item: RuleItem, mayChange: MayChange): Firing[] {
	const firings: Firing[] = [];
	let { tags } = item;
	let due = rules.strataFor(item, tags);
	for (let at = due.pop(); at !== undefined; at = due.pop()) {
		const first = tags;
		// The rules of a stratum depend on each other, so all see the same tags in each round.
		for (let seen: typeof tags | undefined; seen !== tags;) {
			seen = tags;
			for (const rule of rules.strata[at] as ItemRule[]) {
				if (!matches(rule, item, seen, rules)) continue;
				for (const tag of [...rule.add, ...rule.remove]) {
					const isGiven = rule.add.includes(tag);
					if (tags.has(tag) === isGiven || !mayChange(tag, isGiven)) continue;
					firings.push({ rule: rule.ref, tag, isGiven });
					tags = new Set(isGiven ? [...tags, tag] : [...tags].filter((held) => held !== tag));
				}
			}
		}
		if (tags !== first) due = rules.strataFor(item, tags, at + 1);
	}
	return firings;
}

function matches(
	rule: ItemRule,
	item: RuleItem,
	tags: ReadonlySet<number>,
	{ isOrdinary }: OrderedRules
): boolean {
	for (const options of rule.required) if (!hasAny(tags, options)) return false;
	if (!rule.matchesFields(item) || hasAny(tags, rule.excluded)) return false;
	// An item that these very rules archive still gets the rest, or the result would depend on their order.
	const archived = rule.unlessArchived;
	if (archived && item.tags.has(archived) && tags.has(archived)) return false;
	return !rule.isUntagged || ![...tags].some(isOrdinary);
}

function hasAny(tags: ReadonlySet<number>, options: number[]): boolean {
	for (const tag of options) if (tags.has(tag)) return true;
	return false;
}
