import { item, itemLabel } from './item';
import { text, z } from './zod';

export const MARKS = ['favourite', 'follow'] as const;
export type Mark = (typeof MARKS)[number];

export const marks = z.record(z.enum(MARKS), z.boolean());
export type Marks = z.output<typeof marks>;

/** The most names that `GET /api/tags/companions` takes, each as a `tag`. */
export const MOST_COMPANION_NAMES = 20;

export const similarItem = itemLabel.extend({
	shared_tags: z.array(text),
	similarity: z.number().describe('The ordinary tags that both have, over those that either has')
});
export type SimilarItem = z.output<typeof similarItem>;

export const suggestedTag = z.object({
	text,
	score: z.number().describe('From 0 to 1, and only roughly the chance that the tag fits'),
	reason: text
});
export type SuggestedTag = z.output<typeof suggestedTag>;

/** The most items that `POST /api/items/suggestions` looks at in one request. */
export const MOST_ITEMS_SUGGESTED_FOR = 100;

const itemSuggestions = item.extend({ suggestions: z.array(suggestedTag) });
export type ItemSuggestions = z.output<typeof itemSuggestions>;

export const suggestionBatch = z.object({
	items: z.array(itemSuggestions).describe('Newest first, and also those with no suggestion'),
	next: text.nullable().describe('The `after` of the next batch, if there is one')
});
export type SuggestionBatch = z.output<typeof suggestionBatch>;
