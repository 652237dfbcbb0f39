import { isNarrowing, type ItemFilter } from '$lib/contract/item-filter';
import { isSystemName, nameKey } from '$lib/contract/names';
import type { RuleFilter } from '$lib/contract/rule';

/** The tags in the bulk edit dialog. The items that have one of `from` get all of `to` in its place. */
export type BulkEdit = Record<'add' | 'remove' | 'from' | 'to', string[]>;

export type BulkRule =
	| { rule: { when: RuleFilter; add: string[]; remove: string[] }; obstacle?: never }
	| { rule?: never; obstacle: string };

/** The rule that does just what this edit does to a filter's items, or why there is none. */
export function ruleOfBulkEdit(filter: ItemFilter | undefined, edit: BulkEdit): BulkRule {
	if (!filter)
		return { obstacle: 'To make this a rule, select all the items that match a filter.' };
	if (filter.rule_id) return { obstacle: 'A rule cannot filter by another rule.' };
	if (filter.breaks_group) return { obstacle: 'A rule cannot filter by what breaks a group.' };
	const when = edit.from.length > 0 ? narrowedToReplaced(filter, edit) : filter;
	if (!when)
		return { obstacle: 'One rule cannot say this replacement together with the other choices.' };
	if (!isNarrowing(when))
		return { obstacle: 'To make this a rule, first search the items or filter them.' };
	const given = Object.entries(when).filter(([, value]) => [value].flat().some(Boolean));
	return {
		rule: {
			when: Object.fromEntries(given),
			add: [...edit.add, ...edit.to],
			remove: [...edit.remove, ...edit.from]
		}
	};
}

/** A rule does all that it does to every match, so each match must have a tag that is replaced. */
function narrowedToReplaced(
	filter: ItemFilter,
	{ add, remove, from }: BulkEdit
): ItemFilter | undefined {
	const { tag = [], any_tag = [], not_tag = [] } = filter;
	// The rule would replace a tag on the items that have only one of its children.
	if (filter.include_children && [...tag, ...any_tag, ...not_tag].length > 0) return undefined;
	const exact = { ...filter, include_children: undefined };
	const isReplaced = (name: string): boolean => from.map(nameKey).includes(nameKey(name));
	if (tag.some(isReplaced) || (any_tag.length > 0 && any_tag.every(isReplaced))) return exact;
	// Asking for an option can widen a filter, as `$archived` does.
	if (add.length + remove.length > 0 || from.some(isSystemName)) return undefined;
	if (from.length === 1) return { ...exact, tag: [...tag, ...from] };
	return any_tag.length === 0 ? { ...exact, any_tag: from } : undefined;
}
