import type { TagGroup } from '$lib/contract/tag';

/** "Exactly one on each item; not suggested" */
export function describeGroup({ at_most_one, required, suggest }: TagGroup): string {
	const bound = at_most_one ? (required ? 'Exactly' : 'At most') : required && 'At least';
	const amount = bound ? `${bound} one on each item` : 'Any number on an item';
	return suggest ? amount : `${amount}; not suggested`;
}
