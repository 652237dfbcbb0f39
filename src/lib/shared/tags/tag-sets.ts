import { STALE_DAYS, TREND_DAYS } from '$lib/contract/overview';
import type { TagSet } from '$lib/contract/tag-filter';

export const SET_WORDS: Record<TagSet, { label: string; meaning: string }> = {
	trending: {
		label: 'Trending',
		meaning: `Added to more items in the last ${TREND_DAYS} days than in the ${TREND_DAYS} before`
	},
	once: { label: 'Used once', meaning: 'On a single item' },
	unused: { label: 'Unused', meaning: 'Not on any item, and nor are their child tags' },
	stale: { label: 'Stale', meaning: `In use, but not added to any item in ${STALE_DAYS} days` },
	compound: { label: 'Several in one', meaning: 'Names that look like a list, and can be split' },
	unplaced: { label: 'Unplaced', meaning: 'With no parent and no child tags' },
	undescribed: { label: 'Undescribed', meaning: 'With no description' },
	favourite: { label: 'Favourites', meaning: 'Suggested to you first when you enter tags' },
	follow: { label: 'Following', meaning: 'Changes to these are shown on your overview' }
};

export function tagSetHref(set: TagSet): string {
	return `/aoh/tags?only=${set}`;
}
