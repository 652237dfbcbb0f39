import { SURE_SCORE, type DuplicateGroup } from '$lib/contract/duplicates';
import type { Tag } from '$lib/contract/tag';

export const LIKELY_SCORE = 0.7;

/** The same for the same tags, whichever of them is suggested to survive. */
export function groupKey({ tags }: DuplicateGroup): string {
	return idsOf(tags).sort().join();
}

export function idsOf(tags: Tag[]): string[] {
	return tags.map(({ id }) => id);
}

export function confidence({ score }: DuplicateGroup): {
	label: string;
	tone: 'success' | 'accent' | 'warning';
} {
	if (score >= SURE_SCORE) return { label: 'Sure', tone: 'success' };
	if (score >= LIKELY_SCORE) return { label: 'Likely', tone: 'accent' };
	return { label: 'Possible', tone: 'warning' };
}
