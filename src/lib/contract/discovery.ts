import type { Item } from './item';

export const MARKS = ['favourite', 'follow'] as const;
export type Mark = (typeof MARKS)[number];

/** `GET /api/tags/{id}/marks`. `PUT` and `DELETE` on `…/marks/{mark}` set and clear one. */
export type Marks = Record<Mark, boolean>;

/** The most names that `GET /api/tags/companions` takes, each as a `tag`. */
export const MOST_COMPANION_NAMES = 20;

/** A row of `GET /api/items/{id}/similar`. */
export interface SimilarItem extends Pick<Item, 'id' | 'title' | 'ref'> {
	shared_tags: string[];
	/** Jaccard: the ordinary tags that both items have, over those that either has. */
	similarity: number;
}

/** A row of `POST /api/items/suggest-tags`. */
export interface SuggestedTag {
	text: string;
	/** From 0 to 1. It orders the suggestions, and is only roughly the chance that the tag fits. */
	score: number;
	reason: string;
}

/** The most items that `POST /api/items/suggestions` looks at in one request. */
export const MOST_ITEMS_SUGGESTED_FOR = 100;

export interface ItemSuggestions extends Pick<Item, 'id' | 'title' | 'ref' | 'tags'> {
	suggestions: SuggestedTag[];
}

/** `POST /api/items/suggestions`. */
export interface SuggestionBatch {
	/** Newest first, and also those with no suggestion. */
	items: ItemSuggestions[];
	/** The `after` of the next batch, if there is one. */
	next: string | null;
}
