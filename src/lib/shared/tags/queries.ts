import { keepPreviousData } from '@tanstack/svelte-query';
import { isNotFound, type Params } from '../api/client';
import { apiQuery, type ApiQuery } from '../api/query';

export function tagsQuery(params: () => Params): ApiQuery<'GET /api/tags'> {
	return apiQuery('GET /api/tags', () => ({
		params: params(),
		placeholderData: keepPreviousData
	}));
}

/** Rests while there is no id. A missing tag is left to the page to explain. */
export function tagQuery(id: () => string | null | undefined): ApiQuery<'GET /api/tags/{id}'> {
	return apiQuery('GET /api/tags/{id}', () => ({
		path: { id: id() ?? '' },
		enabled: Boolean(id()),
		meta: { claim: isNotFound }
	}));
}
