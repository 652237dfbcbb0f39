import { similarItem, suggestedTag, suggestionBatch } from '$lib/contract/discovery';
import { importOptions } from '$lib/contract/import';
import { facets, item, ITEM_SORTS } from '$lib/contract/item';
import { itemFilter, itemSelection } from '$lib/contract/item-filter';
import { importPreview, operation } from '$lib/contract/operation';
import { suggestionsBody, suggestTagsBody } from '$lib/contract/queries';
import { sourcedItem } from '$lib/contract/source';
import { z } from '$lib/contract/zod';
import { download } from '$lib/server/exchange/export/download';
import { exportQuery } from '$lib/server/exchange/export/sources';
import {
	previewImport,
	startImport,
	withBlankSeparators
} from '$lib/server/exchange/import/receive';
import { sourceOfItem } from '$lib/server/exchange/sources/present';
import { previewFilePull, pullFile } from '$lib/server/exchange/sources/receive-file';
import { similarItems } from '$lib/server/insight/discovery/similar-items';
import { countFacets } from '$lib/server/insight/item-search/facets';
import { listItems } from '$lib/server/insight/item-search/list';
import { suggestForSelection, suggestForDraft } from '$lib/server/insight/tagger/suggest';
import { getItem } from '$lib/server/library/items/present';
import { rulesBehindTags } from '$lib/server/library/rules/given';
import { requireRole } from '$lib/server/platform/actor';
import { pagingQuery } from '$lib/server/platform/paging';
import { endpoint } from '../endpoint';
import { accepted, list, one, page, raw } from '../replies';

const sized = pagingQuery.pick({ size: true });

export const ITEM_ENDPOINTS = [
	endpoint('GET /api/items', {
		summary: 'Items that match the filters',
		access: 'anyone',
		query: itemFilter,
		sorts: ITEM_SORTS,
		reply: page(item),
		handle: ({ locals, query, sorts, paging }) =>
			locals.app.itemIndex.read(locals, (scope) => listItems(scope, query, sorts, paging))
	}),
	endpoint('GET /api/items/{id}', {
		summary: 'One item, with its source and the rules that gave its tags',
		access: 'anyone',
		reply: one(sourcedItem),
		async handle({ locals, path }) {
			const item = await getItem(locals, path.id);
			const source = await sourceOfItem(locals, item.id);
			return { ...item, source, given_by_rules: await rulesBehindTags(locals, item) };
		}
	}),
	endpoint('GET /api/items/{id}/similar', {
		summary: 'The five items that share the most tags with it',
		access: 'anyone',
		reply: list(similarItem),
		handle: ({ locals, path }) => similarItems(locals, path.id)
	}),
	endpoint('GET /api/items/facets', {
		summary: 'Types and tags among the items that match',
		access: 'anyone',
		query: itemFilter.extend(sized.shape),
		reply: one(facets),
		handle: ({ locals, query: { size, ...filter } }) =>
			locals.app.itemIndex.read(locals, (scope) => countFacets(scope, { filter }, size))
	}),
	endpoint('POST /api/items/facets', {
		summary: 'Types and tags among the selected items',
		access: 'anyone',
		isRead: true,
		query: sized,
		body: itemSelection,
		reply: one(facets),
		handle: ({ locals, query, body }) =>
			locals.app.itemIndex.read(locals, (scope) => countFacets(scope, body, query.size))
	}),
	endpoint('POST /api/items/suggest-tags', {
		summary: 'Tags that suit a title and a description, best first',
		access: 'anyone',
		isRead: true,
		body: suggestTagsBody,
		reply: list(suggestedTag),
		handle: ({ locals, body }) => suggestForDraft(locals, locals.app.exampleIndex, body)
	}),
	endpoint('POST /api/items/suggestions', {
		summary: 'Tags that suit each of the selected items, 100 items at a time',
		access: 'anyone',
		isRead: true,
		body: suggestionsBody,
		reply: one(suggestionBatch),
		handle: ({ locals, body }) => suggestForSelection(locals, locals.app.exampleIndex, body)
	}),
	endpoint('GET /api/export', {
		summary: 'A file of items, of the vocabulary or, for staff, of the history',
		access: 'anyone',
		query: exportQuery,
		reply: raw('application/octet-stream'),
		handle({ locals, query }) {
			if (query.what === 'history') requireRole(locals.actor, 'staff');
			return download(locals, query);
		}
	}),
	endpoint('POST /api/imports', {
		summary:
			'Imports the file in the body, or with `dry_run` previews it. What is left out is guessed',
		access: 'editor',
		startsOperation: true,
		query: importOptions,
		body: 'file',
		reply: accepted(z.union([operation, importPreview])),
		handle({ locals, request, url, query }) {
			const options = withBlankSeparators(query, url);
			const { source, dry_run } = options;
			return source
				? (dry_run ? previewFilePull : pullFile)(locals, request, { ...options, source })
				: (dry_run ? previewImport : startImport)(locals, request, options);
		}
	})
];
