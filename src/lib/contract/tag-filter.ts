import { recordId, searchText } from './fields';
import { TAG_STATUSES } from './tag';
import { z } from './zod';

/** The values of `only` in `GET /api/tags`. The last two are the caller's own. */
export const TAG_SETS = [
	'trending',
	'once',
	'unused',
	'stale',
	'compound',
	'unplaced',
	'undescribed',
	'favourite',
	'follow'
] as const;
export type TagSet = (typeof TAG_SETS)[number];

const flag = z.union([z.boolean(), z.stringbool()]).optional();

/** Which tags are meant: the query of `GET /api/tags`, and the `tag_filter` of a selection. */
export const tagFilter = z.object({
	query: searchText.optional(),
	pattern: searchText.optional().describe('An RE2 expression that the name matches, ignoring case'),
	parent_id: recordId.optional().describe('The tags directly under this one'),
	status: z
		.enum([...TAG_STATUSES, 'all'])
		.optional()
		.describe('Left out, it is `active`'),
	system: flag,
	pending: flag,
	merged_into: recordId.optional(),
	only: z.enum(TAG_SETS).optional()
});

export type TagFilter = z.output<typeof tagFilter>;

/** Tags by id, or all that match a filter, less some exceptions. */
export const tagSelection = z
	.object({
		tag_ids: z.array(recordId).min(1, 'Choose at least one tag.').optional(),
		// Strict, because a misspelt field would otherwise select every tag.
		tag_filter: tagFilter.strict().optional(),
		except_ids: z.array(recordId).optional(),
		at_most: z.int().min(0).optional().describe('Refuses the write if the filter selects more tags')
	})
	.refine(({ tag_ids, tag_filter }) => !tag_ids !== !tag_filter, {
		path: ['tag_ids'],
		error: 'Give either tag_ids or a tag_filter.'
	});

export type TagSelection = z.output<typeof tagSelection>;
