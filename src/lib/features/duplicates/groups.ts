import { confidenceOf, type Confidence, type DuplicateGroup } from '$lib/contract/duplicates';
import type { Tag } from '$lib/contract/tag';

export const CONFIDENCE_BADGES = {
	sure: { label: 'Sure', tone: 'success' },
	likely: { label: 'Likely', tone: 'accent' },
	possible: { label: 'Possible', tone: 'warning' }
} as const;

/** A group as a row that can be selected, with the time at which it was read. */
export type ListedGroup = DuplicateGroup & { id: string; askedAt: number };

export interface Nesting {
	child: Tag;
	parent: Tag;
}

/** The same for the same tags, whichever of them is suggested to survive. */
export function groupKey({ tags }: Pick<DuplicateGroup, 'tags'>): string {
	return idsOf(tags).sort().join();
}

export function asListed(groups: DuplicateGroup[], askedAt: number): ListedGroup[] {
	return groups.map((group) => ({ ...group, id: groupKey(group), askedAt }));
}

export function idsOf(tags: Tag[]): string[] {
	return tags.map(({ id }) => id);
}

export function confidence({ score }: { score: number }): (typeof CONFIDENCE_BADGES)[Confidence] {
	return CONFIDENCE_BADGES[confidenceOf(score)];
}

export function nestingOf({ tags, narrower_id }: DuplicateGroup): Nesting | undefined {
	const child = tags.find(({ id }) => id === narrower_id);
	const parent = tags.find((tag) => tag !== child);
	return child && parent && { child, parent };
}

/** A tag can be merged only once, so groups that share one become one. The tag to keep leads each. */
export function joinOverlapping(groups: Pick<DuplicateGroup, 'tags'>[]): Tag[][] {
	const givenUp = new Set(groups.flatMap(({ tags }) => idsOf(tags.slice(1))));
	const joinedOf = new Map<string, Tag[]>();
	for (const { tags } of groups) {
		const members = tags.flatMap((tag) => joinedOf.get(tag.id) ?? tag);
		const joined = [...new Map(members.map((tag) => [tag.id, tag])).values()];
		for (const { id } of joined) joinedOf.set(id, joined);
	}
	return [...new Set(joinedOf.values())].map((tags) =>
		tags.toSorted(
			(one, other) =>
				+givenUp.has(one.id) - +givenUp.has(other.id) || other.usage_count - one.usage_count
		)
	);
}
