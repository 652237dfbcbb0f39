import { MARKS, marks } from '$lib/contract/discovery';
import { duplicateGroup, duplicatePair } from '$lib/contract/duplicates';
import { tagCount } from '$lib/contract/item';
import { point } from '$lib/contract/overview';
import { policy } from '$lib/contract/policy';
import * as queries from '$lib/contract/queries';
import {
	nameLookup,
	placement,
	suggestedParent,
	retirement,
	suggestion,
	tag,
	TAG_SORTS,
	tagRef,
	treeTag
} from '$lib/contract/tag';
import { tagFilter } from '$lib/contract/tag-filter';
import { z } from '$lib/contract/zod';
import { readMarks, setMark } from '$lib/server/insight/discovery/marks';
import { companionTags, relatedTags } from '$lib/server/insight/discovery/related-tags';
import { usageOverTime } from '$lib/server/insight/discovery/usage';
import { listGroups, listPairs } from '$lib/server/insight/duplicates/list';
import { isInSet } from '$lib/server/insight/overview/tag-sets';
import { lookUpNames, suggestTags } from '$lib/server/insight/suggestions/suggest';
import { readPlacement } from '$lib/server/insight/tree/placement';
import { suggestParents } from '$lib/server/insight/tree/suggested-parents';
import { listTree } from '$lib/server/insight/tree/tree';
import { readPolicy } from '$lib/server/library/policy/policy';
import { listTags } from '$lib/server/library/tags/list';
import { resolveTag } from '$lib/server/library/tags/resolve';
import { readRetirement } from '$lib/server/library/tags/retire-again';
import { presentTag, requireTag } from '$lib/server/library/tags/stored-tags';
import { parse } from '$lib/server/platform/http';
import { pageOf } from '$lib/server/platform/paging';
import { endpoint } from '../endpoint';
import { list, one, page } from '../replies';

const markPath = z.object({ mark: z.enum(MARKS) });

export const TAG_ENDPOINTS = [
	endpoint('GET /api/tags', {
		summary: 'Tags; the active ones by default',
		access: 'anyone',
		query: tagFilter,
		sorts: TAG_SORTS,
		reply: page(tag),
		handle: ({ locals, query: { only, ...filter }, sorts, paging }) =>
			listTags(locals, filter, sorts, paging, only && isInSet(locals, only))
	}),
	endpoint('GET /api/tags/{id}', {
		summary: 'One tag, whatever its status',
		access: 'anyone',
		reply: one(tag),
		handle: async ({ locals, path }) => presentTag(await requireTag(locals, path.id))
	}),
	endpoint('GET /api/tags/resolve', {
		summary: 'The active tag that a name, an old name or an old id stands for',
		access: 'anyone',
		query: queries.resolveQuery,
		reply: one(tag),
		handle: ({ locals, query }) => resolveTag(locals, query)
	}),
	endpoint('POST /api/tags/lookup', {
		summary: 'The tag that each name stands for, or near misses',
		access: 'anyone',
		isRead: true,
		body: queries.lookupBody,
		reply: list(nameLookup),
		handle: ({ locals, body }) => lookUpNames(locals, locals.app.nameIndex, body.names)
	}),
	endpoint('GET /api/tags/suggest', {
		summary: 'Active tags that match, best first. There is only a first page',
		access: 'anyone',
		query: queries.suggestQuery,
		reply: page(suggestion),
		async handle({ locals, query, paging: { size } }) {
			const tags = await suggestTags(locals, locals.app.nameIndex, { ...query, size });
			return pageOf(tags, { number: 1, size, offset: 0 }, tags.length);
		}
	}),
	endpoint('GET /api/tags/tree', {
		summary: 'Active tags that are groups, or have a parent, a child or a colour',
		access: 'anyone',
		query: queries.treeQuery,
		reply: list(treeTag),
		handle: ({ locals, query }) =>
			query.counts ? locals.app.itemIndex.read(locals, listTree) : listTree(locals)
	}),
	endpoint('GET /api/tags/placement', {
		summary: 'How many uses of tags there are, and how many are of tags in the tree',
		access: 'anyone',
		reply: one(placement),
		handle: ({ locals }) => readPlacement(locals)
	}),
	endpoint('POST /api/tags/suggest-parents', {
		summary: 'A likely parent, with the reason, for some of these tags',
		access: 'anyone',
		isRead: true,
		body: queries.parentsBody,
		reply: list(suggestedParent),
		handle: ({ locals, body }) =>
			locals.app.itemIndex.read(locals, (scope) => suggestParents(scope, body.tag_ids))
	}),
	endpoint('GET /api/tags/duplicates', {
		summary: 'Likely duplicates, best first',
		access: 'anyone',
		query: queries.duplicatesQuery,
		reply: page(duplicatePair),
		handle: async ({ locals, query, paging }) =>
			listPairs(locals, await locals.app.duplicates.find(locals), query, paging)
	}),
	endpoint('GET /api/tags/duplicates/groups', {
		summary: 'Likely duplicates, in groups',
		access: 'anyone',
		query: queries.duplicatesQuery,
		reply: page(duplicateGroup),
		handle: async ({ locals, query, paging }) =>
			listGroups(locals, await locals.app.duplicates.find(locals), query, paging)
	}),
	endpoint('GET /api/tags/companions', {
		summary: 'Up to five tags that often go with the named ones',
		access: 'anyone',
		query: queries.companionsQuery,
		reply: list(tagRef),
		handle: ({ locals, query }) => companionTags(locals, query.tag)
	}),
	endpoint('GET /api/tags/{id}/related', {
		summary: 'Tags that share the most items with this one',
		access: 'anyone',
		reply: list(tagCount),
		handle: ({ locals, path }) => relatedTags(locals, path.id)
	}),
	endpoint('GET /api/tags/{id}/usage', {
		summary: 'Its item count at 61 moments of the last `days`, or of its life',
		access: 'anyone',
		query: queries.usageQuery,
		reply: list(point),
		handle: ({ locals, path, query }) => usageOverTime(locals, path.id, query.days)
	}),
	endpoint('GET /api/tags/{id}/retirement', {
		summary: 'What becomes of a retired name that a source uses again',
		access: 'anyone',
		reply: one(retirement),
		handle: ({ locals, path }) => readRetirement(locals, path.id)
	}),
	endpoint('GET /api/tags/{id}/marks', {
		summary: 'Whether the caller has it as a favourite, or follows it',
		access: 'anyone',
		reply: one(marks),
		handle: ({ locals, path }) => readMarks(locals, path.id)
	}),
	endpoint('PUT /api/tags/{id}/marks/{mark}', {
		summary: `Sets a mark: ${MARKS.join(' or ')}`,
		access: 'anyone',
		reply: one(marks),
		handle: ({ locals, path }) => setMark(locals, path.id, parse(markPath, path).mark, true)
	}),
	endpoint('DELETE /api/tags/{id}/marks/{mark}', {
		summary: 'Clears a mark',
		access: 'anyone',
		reply: one(marks),
		handle: ({ locals, path }) => setMark(locals, path.id, parse(markPath, path).mark, false)
	}),
	endpoint('GET /api/policy', {
		summary: 'Who may create tags, and the limits on them',
		access: 'anyone',
		reply: one(policy),
		handle: ({ locals }) => readPolicy(locals)
	})
];
