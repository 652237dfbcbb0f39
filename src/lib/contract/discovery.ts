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
