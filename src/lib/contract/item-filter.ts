import { z } from 'zod';
import { itemRef, itemType, searchText } from './fields';

const MOST_NAMES = 50;

/** Which items are meant: the query of `GET /api/items`. */
export const itemFilter = z.object({
	/** Names; an item must have all of them. */
	tag: z
		.array(searchText)
		.max(MOST_NAMES, `A filter can name at most ${MOST_NAMES} tags.`)
		.optional(),
	/** Words that must all be in the title or the ref. */
	query: searchText.optional(),
	type: itemType.optional(),
	ref: itemRef.optional()
});
export const REPEATABLE_ITEM_FILTERS = ['tag'];

export type ItemFilter = z.output<typeof itemFilter>;
