import { z } from 'zod';
import { MARKS } from '$lib/contract/discovery';
import type { DuplicateGroup, DuplicatePair } from '$lib/contract/duplicates';
import { CREATION_RULES, type Policy } from '$lib/contract/policy';
import * as queries from '$lib/contract/queries';
import {
	MATCH_KINDS,
	TAG_SORTS,
	type NameLookup,
	type Suggestion,
	type TreeTag
} from '$lib/contract/tag';
import { tagFilter } from '$lib/contract/tag-filter';
import { get, paging, post, sorting, type Endpoint } from '../endpoint';
import { count, list, one, page, point, tag, tagCount, tagRef } from '../shapes';

const suggestion = tag.extend({
	match: z.enum(MATCH_KINDS),
	matched_alias: z.string().nullable()
}) satisfies z.ZodType<Suggestion>;

const duplicatePair = z.looseObject({
	tags: z.tuple([tag, tag]),
	reason: z.string(),
	score: z.number(),
	narrower_id: z.string().nullable()
}) satisfies z.ZodType<DuplicatePair>;

const duplicateGroup = z.looseObject({
	tags: z.array(tag),
	reasons: z.array(z.string()),
	score: z.number(),
	narrower_id: z.string().nullable()
}) satisfies z.ZodType<DuplicateGroup>;

const lookup = z.looseObject({
	name: z.string(),
	tag: tag.nullable(),
	parts: z.array(tag).optional(),
	near: z.array(tag),
	near_skipped: z.boolean().optional()
}) satisfies z.ZodType<NameLookup>;

const treeTag = tag.pick({
	id: true,
	text: true,
	parent_id: true,
	colour: true,
	usage_count: true
}) satisfies z.ZodType<TreeTag>;

const policy = z.looseObject({
	creation: z.enum(CREATION_RULES),
	blocked_names: z.array(z.string()),
	most_tags_per_item: count.nullable()
}) satisfies z.ZodType<Policy>;

const marks = one(z.record(z.enum(MARKS), z.boolean()));
const oneMark = { path: '/api/tags/{id}/marks/{mark}', reply: marks };
const text = z.string().optional();

export const TAG_ENDPOINTS: Endpoint[] = [
	get('/api/tags', 'Tags; the active ones by default', page(tag), {
		...tagFilter.shape,
		...sorting(TAG_SORTS)
	}),
	get('/api/tags/{id}', 'One tag, whatever its status', one(tag)),
	get('/api/tags/resolve', 'The active tag that a name or an id stands for', one(tag), {
		text,
		id: text
	}),
	post('/api/tags/lookup', 'The tag that each name stands for, or near misses', list(lookup), {
		body: queries.lookupBody
	}),
	get('/api/tags/suggest', 'Active tags that match, best first', page(suggestion), {
		...queries.suggestQuery.shape,
		size: paging.size
	}),
	get('/api/tags/tree', 'Tags that have a parent, a child or a colour', list(treeTag)),
	get('/api/tags/duplicates', 'Likely duplicates, best first', page(duplicatePair), {
		...queries.duplicatesQuery.shape,
		...paging
	}),
	get('/api/tags/duplicates/groups', 'Likely duplicates, in groups', page(duplicateGroup), {
		...queries.duplicatesQuery.shape,
		...paging
	}),
	get(
		'/api/tags/companions',
		'Tags that often go with the named ones',
		list(tagRef),
		queries.companionsQuery.shape
	),
	get('/api/tags/{id}/related', 'Tags that share the most items with this one', list(tagCount)),
	get('/api/tags/{id}/usage', 'Its item count over time', list(point), queries.usageQuery.shape),
	get('/api/tags/{id}/marks', 'Whether the caller has it as a favourite, or follows it', marks),
	{ ...oneMark, method: 'PUT', summary: `Sets a mark: ${MARKS.join(' or ')}` },
	{ ...oneMark, method: 'DELETE', summary: 'Clears a mark' },
	get('/api/policy', 'The rules for new tags', one(policy))
];
