import { MOST_COMPANION_NAMES } from './discovery';
import { CONFIDENCES, DIFFERENCES } from './duplicates';
import { recordId, searchText, tagNames } from './fields';
import { z } from './zod';

// What the smaller reading routes take. Each route parses with its schema, and OpenAPI describes it.

export const resolveQuery = z.union([z.object({ text: searchText }), z.object({ id: recordId })], {
	error: 'Give a name as text, or an id.'
});
export const suggestQuery = z.object({
	query: searchText.default(''),
	system: z.stringbool().optional()
});
export const lookupBody = z.object({ names: tagNames });
export const companionsQuery = z.object({
	tag: z.array(searchText).max(MOST_COMPANION_NAMES).default([])
});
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
