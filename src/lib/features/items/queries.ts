import { createQuery, keepPreviousData, type CreateQueryResult } from '@tanstack/svelte-query';
import type { Page } from '$lib/contract/envelope';
import type { Facets, Item } from '$lib/contract/item';
import type { ItemSelection } from '$lib/contract/item-filter';
import type { SourcedItem } from '$lib/contract/source';
import { api, type Params } from '$lib/shared/api/client';

export const FACET_TAGS = 30;

export function itemsQuery(params: () => Params): CreateQueryResult<Page<Item>> {
	return createQuery(() => ({
		queryKey: ['items', 'list', params()],
		queryFn: ({ signal }) => api('GET /api/items', { params: params(), signal }),
		placeholderData: keepPreviousData
	}));
}

/** Rests while there is no id. A missing item is left to the page to explain. */
export function itemQuery(id: () => string | undefined): CreateQueryResult<SourcedItem> {
	return createQuery(() => ({
		queryKey: ['items', 'one', id()],
		queryFn: ({ signal }) => api('GET /api/items/{id}', { path: { id: id() ?? '' }, signal }),
		enabled: Boolean(id()),
		meta: { claim: ({ errorCode }) => errorCode === 'ITEM_NOT_FOUND', live: 'never' },
		// An editor must never start from a remembered copy, nor change under the user's hands.
		gcTime: 0
	}));
}

export function facetsQuery(selection: () => ItemSelection): CreateQueryResult<Facets> {
	return createQuery(() => ({
		queryKey: ['items', 'facets', selection()],
		queryFn: ({ signal }) =>
			api('POST /api/items/facets', { body: selection(), params: { size: FACET_TAGS }, signal }),
		placeholderData: keepPreviousData,
		// “All that match” takes in no more items until their rows are shown.
		meta: { live: (shown, fresh) => (fresh as Facets).total > (shown as Facets).total }
	}));
}
