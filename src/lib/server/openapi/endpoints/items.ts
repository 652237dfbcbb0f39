import { z } from 'zod';
import type { SimilarItem, SuggestedTag, SuggestionBatch } from '$lib/contract/discovery';
import { exportOptions } from '$lib/contract/export';
import { importOptions } from '$lib/contract/import';
import { ITEM_SORTS, type Facets } from '$lib/contract/item';
import { itemFilter, itemSelection } from '$lib/contract/item-filter';
import { suggestionsBody, suggestTagsBody } from '$lib/contract/queries';
import { historyFilter } from '$lib/server/insight/history/list';
import { get, paging, post, sorting, type Endpoint } from '../endpoint';
import { count, effect, item, list, one, operation, page, sourceRef, tagCount } from '../shapes';

const facets = z.looseObject({
	total: count,
	types: z.array(z.looseObject({ type: z.string(), count })),
	tags: z.array(tagCount),
	system_tags: z.array(tagCount),
	missing_ids: z.array(z.string()).optional()
}) satisfies z.ZodType<Facets>;

const similarItem = item.pick({ id: true, title: true, ref: true }).extend({
	shared_tags: z.array(z.string()),
	similarity: z.number()
}) satisfies z.ZodType<SimilarItem>;

const suggestedTag = z.looseObject({
	text: z.string(),
	score: z.number(),
	reason: z.string()
}) satisfies z.ZodType<SuggestedTag>;

const suggestionBatch = z.looseObject({
	items: z.array(
		item
			.pick({ id: true, title: true, ref: true, tags: true })
			.extend({ suggestions: z.array(suggestedTag) })
	),
	next: z.string().nullable()
}) satisfies z.ZodType<SuggestionBatch>;

export const ITEM_ENDPOINTS: Endpoint[] = [
	get('/api/items', 'Items that match the filters', page(item), {
		...itemFilter.shape,
		...sorting(ITEM_SORTS)
	}),
	get('/api/items/{id}', 'One item', one(item.extend({ source: sourceRef.nullable() }))),
	get('/api/items/{id}/similar', 'Items that share the most tags with it', list(similarItem)),
	get('/api/items/facets', 'Types and tags among the items that match', one(facets), {
		...itemFilter.shape,
		size: paging.size
	}),
	post('/api/items/facets', 'Types and tags among the selected items', one(facets), {
		query: { size: paging.size },
		body: itemSelection
	}),
	post('/api/items/suggest-tags', 'Tags that suit a title, best first', list(suggestedTag), {
		body: suggestTagsBody
	}),
	post(
		'/api/items/suggestions',
		'Tags that suit each of the selected items',
		one(suggestionBatch),
		{ body: suggestionsBody }
	),
	get('/api/export', 'A file of items, of the vocabulary or of the history', 'file', {
		...exportOptions.shape,
		...itemFilter.shape,
		...historyFilter.shape
	}),
	post(
		'/api/imports',
		'Imports the file in the body (CSV, XLSX, JSON, JSON Lines, a WordPress or Ghost export, bookmarks or RIS), or with dry_run previews it',
		one(z.union([operation, effect])),
		{ query: importOptions.shape, body: 'file', startsOperation: true }
	)
];
