import { keepPreviousData } from '@tanstack/svelte-query';
import { ApiError, isNotFound, type Params } from '../api/client';
import { apiQuery, type ApiQuery } from '../api/query';
import { fieldErrors } from '../failures/failures';

export function tagsQuery(params: () => Params): ApiQuery<'GET /api/tags'> {
	return apiQuery('GET /api/tags', () => ({
		params: params(),
		placeholderData: keepPreviousData,
		// A pattern is often wrong while it is being typed, and its field says so.
		meta: { ignore: (failure) => 'pattern' in fieldErrors(failure) }
	}));
}

/** Why the server refused the `pattern` of a `tagsQuery`. */
export function patternProblem({ error }: { error: unknown }): string | undefined {
	return error instanceof ApiError ? fieldErrors(error.failure).pattern : undefined;
}

/** Rests while there is no id. A missing tag is left to the page to explain. */
export function tagQuery(id: () => string | null | undefined): ApiQuery<'GET /api/tags/{id}'> {
	return apiQuery('GET /api/tags/{id}', () => ({
		path: { id: id() ?? '' },
		enabled: Boolean(id()),
		meta: { claim: isNotFound }
	}));
}

/** Suggested parents are a help and no more, so their failure gives no toast. */
export function suggestedParentsQuery(
	ids: () => string[]
): ApiQuery<'POST /api/tags/suggest-parents'> {
	return apiQuery('POST /api/tags/suggest-parents', () => ({
		body: { tag_ids: ids() },
		enabled: ids().length > 0,
		// They fill lines that are there already, so a fresh answer moves no row.
		meta: { ignore: () => true, live: () => false }
	}));
}
