import {
	MOST_TIDIED_NAMES,
	type RuleEffect,
	type RuleRef,
	type TidiedName
} from '$lib/contract/rule';
import type { Tables } from '$lib/server/platform/tables';

/** Says which rule is behind some of a plan's links. */
export interface RuleLink {
	rule: RuleRef;
	tagKey: number;
	tagText: string;
	effect: Tables['rule_link']['effect'];
	itemKeys: number[];
}

/** A name that would have made a new tag, and that name rules changed. */
export interface TidiedArrival extends TidiedName {
	rules: RuleRef[];
	/** The tag that it led to, once something has asked for that. */
	tagKey?: number;
	/** The items that came with the name. Left out, it is all that gain the tag. */
	itemKeys?: number[];
}

/** Adds one plan's part to what each rule has done. No item is in two parts. */
export function withRuleLinks(earlier: RuleEffect[], links: RuleLink[]): RuleEffect[] {
	const effects = new Map(earlier.map((effect) => [effect.text, structuredClone(effect)]));
	const items = new Map<RuleEffect, Set<number>>();
	for (const { rule, tagText, effect, itemKeys } of links) {
		if (effect === 'tidied') continue;
		const sum = effects.get(rule.text) ?? { text: rule.text, items: 0, added: [], removed: [] };
		effects.set(rule.text, sum);
		if (!sum[effect].includes(tagText)) sum[effect].push(tagText);
		const keys = items.get(sum) ?? new Set();
		items.set(sum, keys);
		for (const key of itemKeys) keys.add(key);
	}
	for (const [sum, { size }] of items) sum.items += size;
	return [...effects.values()].sort((first, second) => second.items - first.items);
}

/** A preview writes no tag, so it meets a name again in each part. */
export function withTidiedNames(earlier: TidiedName[], arrivals: TidiedArrival[]): TidiedName[] {
	const names = new Map(earlier.map((name) => [name.from.toLowerCase(), name]));
	for (const { from, to } of arrivals) {
		const key = from.toLowerCase();
		if (!names.has(key) && names.size < MOST_TIDIED_NAMES) names.set(key, { from, to });
	}
	return [...names.values()];
}
