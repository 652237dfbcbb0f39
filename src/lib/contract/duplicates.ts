import { tag } from './tag';
import { text, z } from './zod';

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

export const duplicatePair = z.object({
	tags: z.tuple([tag, tag]).describe('The suggested survivor comes first'),
	reason: text,
	score: z.number(),
	narrower_id: text.nullable().describe('The tag that may be narrower, and has no parent yet')
});
export type DuplicatePair = z.output<typeof duplicatePair>;

export const duplicateGroup = duplicatePair.omit({ reason: true }).extend({
	tags: z.array(tag).describe('The suggested survivor comes first'),
	titles: z.record(text, text).describe('By tag id, the title of one of its items'),
	reasons: z.array(text),
	score: z.number().describe('That of its weakest pair')
});
export type DuplicateGroup = z.output<typeof duplicateGroup>;
