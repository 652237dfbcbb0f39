import type { Tag } from './tag';

/** From this score up, the names are the same words, and can be merged without a second look. */
export const SURE_SCORE = 0.9;

/** A row of `GET /api/tags/duplicates`, which takes `pending`. The suggested survivor comes first. */
export interface DuplicatePair {
	tags: [Tag, Tag];
	reason: string;
	score: number;
}

/** A row of `GET /api/tags/duplicates/groups`, which takes `min_score`. */
export interface DuplicateGroup {
	/** The suggested survivor comes first. */
	tags: Tag[];
	reasons: string[];
	/** That of its weakest pair. */
	score: number;
}
