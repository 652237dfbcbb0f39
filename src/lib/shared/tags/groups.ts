import { breachesOf, type Breach } from '$lib/contract/item-filter';
import type { BreachCounts, TagGroup } from '$lib/contract/tag';
import { counted, quoted } from '$lib/contract/wording';

/** "Exactly one on each item; not suggested" */
export function describeGroup({ at_most_one, required, suggest }: TagGroup): string {
	const bound = at_most_one ? (required ? 'Exactly' : 'At most') : required && 'At least';
	const amount = bound ? `${bound} one on each item` : 'Any number on an item';
	return suggest ? amount : `${amount}; not suggested`;
}

/** Each way in which some items break a group, as in "12 items have more than one of its tags". */
export function describeBreaches(
	name: string,
	group: TagGroup,
	counts: BreachCounts
): { breach: Breach; text: string }[] {
	const held: Record<Breach, string> = {
		heading: `${quoted(name)} itself`,
		none: 'none of its tags',
		several: 'more than one of its tags'
	};
	return breachesOf(group)
		.filter((breach) => counts[breach] > 0)
		.map((breach) => ({
			breach,
			text: `${counted(counts[breach], 'item has', 'items have')} ${held[breach]}`
		}));
}

/** As a facet under its group's name. */
export const BREACH_LABELS: Record<Breach, string> = {
	heading: 'The heading itself',
	none: 'None',
	several: 'More than one'
};
