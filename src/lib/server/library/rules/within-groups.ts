import type { Firing, MayChange } from './evaluate';
import type { RuleItem } from './item-rule';
import type { Vocabulary } from './vocabulary';

type Decide = (item: RuleItem, mayChange: MayChange) => Firing[];

/**
 * Runs the rules again without the additions that would give the item two tags of a group that allows
 * one. All of those are left out, so that the order of the rules cannot choose between them.
 */
export function decideWithinGroups(
	decide: Decide,
	item: RuleItem,
	mayChange: MayChange,
	vocabulary: Vocabulary
): { firings: Firing[]; breaksGroup: boolean } {
	if (vocabulary.exclusiveGroups.size === 0)
		return { firings: decide(item, mayChange), breaksGroup: false };
	const barred = new Set<number>();
	for (;;) {
		const firings = decide(item, (tag, isGiven) => !barred.has(tag) && mayChange(tag, isGiven));
		const breaking = breakingAdditions(item, firings, vocabulary);
		if (breaking.length === 0) return { firings, breaksGroup: barred.size > 0 };
		// A rule may take one tag off only because it adds another.
		const rules = new Set(breaking.map(({ rule }) => rule.id));
		const removals = firings.filter(({ rule, isGiven }) => !isGiven && rules.has(rule.id));
		for (const { tag } of [...breaking, ...removals]) barred.add(tag);
	}
}

function breakingAdditions(
	item: RuleItem,
	firings: Firing[],
	{ exclusiveGroups }: Vocabulary
): Firing[] {
	const added = firings.filter(({ tag, isGiven }) => isGiven && exclusiveGroups.has(tag));
	if (added.length === 0) return [];
	const kept = [...item.tags].filter((held) => firings.every(({ tag }) => tag !== held));
	const groups = [...kept, ...added.map(({ tag }) => tag)].flatMap(
		(tag) => exclusiveGroups.get(tag) ?? []
	);
	const isCrowded = (group: number): boolean => groups.indexOf(group) !== groups.lastIndexOf(group);
	return added.filter(({ tag }) => exclusiveGroups.get(tag)?.some(isCrowded));
}
