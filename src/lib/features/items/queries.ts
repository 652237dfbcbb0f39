import { keepPreviousData } from '@tanstack/svelte-query';
import type { Facets } from '$lib/contract/item';
import type { ItemSelection } from '$lib/contract/item-filter';
import { isNotFound, type Params } from '$lib/shared/api/client';
import { apiQuery, type ApiQuery } from '$lib/shared/api/query';

export const FACET_TAGS = 30;

export function itemsQuery(params: () => Params): ApiQuery<'GET /api/items'> {
	return apiQuery('GET /api/items', () => ({
		params: params(),
		placeholderData: keepPreviousData
	}));
}

/** Rests while there is no id. A missing item is left to the page to explain. */
export function itemQuery(id: () => string | undefined): ApiQuery<'GET /api/items/{id}'> {
	return apiQuery('GET /api/items/{id}', () => ({
		path: { id: id() ?? '' },
		enabled: Boolean(id()),
		meta: { claim: isNotFound, live: 'never' },
		// An editor must never start from a remembered copy, nor change under the user's hands.
		gcTime: 0
	}));
}

/** Rests while there is no selection. */
export function facetsQuery(
	selection: () => ItemSelection | undefined
): ApiQuery<'POST /api/items/facets'> {
	return apiQuery('POST /api/items/facets', () => ({
		body: selection() ?? {},
		enabled: !!selection(),
		params: { size: FACET_TAGS },
		placeholderData: keepPreviousData,
		// “All that match” takes in no more items until their rows are shown.
		meta: { live: (shown, fresh) => (fresh as Facets).total > (shown as Facets).total }
	}));
}
