import type { Tag } from './tag';

/** From this score up, the names are the same words, and can be merged without a second look. */
export const SURE_SCORE = 0.9;
export const LIKELY_SCORE = 0.7;

export const CONFIDENCES = ['sure', 'likely', 'possible'] as const;
export type Confidence = (typeof CONFIDENCES)[number];

export function confidenceOf(score: number): Confidence {
	if (score >= SURE_SCORE) return 'sure';
	return score >= LIKELY_SCORE ? 'likely' : 'possible';
}

/** The sorts of reason for which two names are paired. */
export const DIFFERENCES = [
	'punctuation',
	'plural',
	'spelling',
	'wording',
	'abbreviation',
	'added_word',
	'typo'
] as const;
export type Difference = (typeof DIFFERENCES)[number];

/** A row of `GET /api/tags/duplicates`. The suggested survivor comes first. */
export interface DuplicatePair {
	tags: [Tag, Tag];
	reason: string;
	score: number;
	/** The tag that may be a narrower subject than the other, and has no parent yet. */
	narrower_id: string | null;
}

/** A row of `GET /api/tags/duplicates/groups`. */
export interface DuplicateGroup extends Pick<DuplicatePair, 'narrower_id'> {
	/** The suggested survivor comes first. */
	tags: Tag[];
	reasons: string[];
	/** That of its weakest pair. */
	score: number;
}
