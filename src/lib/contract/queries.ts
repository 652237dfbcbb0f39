import { MOST_COMPANION_NAMES, MOST_ITEMS_SUGGESTED_FOR } from './discovery';
import { CONFIDENCES, DIFFERENCES } from './duplicates';
import { itemDescription, itemTitle, recordId, searchText, tagNames } from './fields';
import { itemSelection } from './item-filter';
import { LIMITS } from './limits';
import { z } from './zod';

// What the smaller reading routes take. Each route parses with its schema, and OpenAPI describes it.

export const resolveQuery = z
	.object({ text: searchText.optional(), id: recordId.optional() })
	.refine(({ text, id }) => text ?? id, 'Give a name as text, or an id.');
export const suggestQuery = z.object({
	query: searchText.default(''),
	system: z.stringbool().optional(),
	headings: z
		.stringbool()
		.default(false)
		.describe('Offers groups too. Otherwise a group’s name offers its tags')
});
export const lookupBody = z.object({ names: tagNames });
export const companionsQuery = z.object({
	tag: z.array(searchText).max(MOST_COMPANION_NAMES).default([])
});
const itemId = z.uuid('That is not the id of an item.');
const howMany = {
	size: z.int().min(1).max(50).default(5),
	min_score: z.number().min(0).max(1).default(0)
};
export const suggestTagsBody = z.object({
	title: itemTitle,
	description: itemDescription.nullish().describe('If left out, that of the item with `item_id`'),
	tags: tagNames.default([]),
	item_id: itemId.optional().describe('The item that is being edited, which is not learned from'),
	...howMany
});
export type SuggestTagsRequest = z.output<typeof suggestTagsBody>;
export const suggestionsBody = itemSelection.safeExtend({
	after: itemId.optional(),
	limit: z
		.int()
		.min(1)
		.max(MOST_ITEMS_SUGGESTED_FOR)
		.default(MOST_ITEMS_SUGGESTED_FOR)
		.describe('The most items in the batch'),
	...howMany
});
export type SuggestionsRequest = z.output<typeof suggestionsBody>;
export const usageQuery = z.object({ days: z.coerce.number().int().min(1).max(3660).optional() });
export const duplicatesQuery = z.object({
	tag_id: recordId.optional(),
	query: searchText.default(''),
	min_score: z.coerce.number().min(0).max(1).default(0),
	confidence: z.enum(CONFIDENCES).optional(),
	difference: z.enum(DIFFERENCES).optional(),
	pending: z.stringbool().default(false)
});
export const changesQuery = z.object({ skipped: z.stringbool().default(false) });
export const overviewQuery = z.object({
	utc_offset: z.coerce.number().int().min(-720).max(840).default(0)
});

export const eventsQuery = z.object({
	/** Starts this long ago, to cover what the caller read before it began to listen. */
	back_ms: z.coerce
		.number()
		.int()
		.min(0)
		.max(2 ** 40)
		.optional()
});

export const treeQuery = z.object({
	counts: z
		.stringbool()
		.default(true)
		.describe('With false it is quicker, and lacks `branch_items`')
});
export const parentsBody = z.object({
	tag_ids: z.array(recordId).max(LIMITS.parentsAsked, 'Ask about at most 1,000 tags.')
});
