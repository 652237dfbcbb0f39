import { apiQuery, type ApiQuery } from '$lib/shared/api/query';

/** The tag or item that a filter names. One that an undo removed is gone, but still has a history. */
export function subjectQuery<R extends 'GET /api/tags/{id}' | 'GET /api/items/{id}'>(
	route: R,
	id: () => string
): ApiQuery<R> {
	return apiQuery<'GET /api/tags/{id}' | 'GET /api/items/{id}'>(route, () => ({
		path: { id: id() },
		variant: 'subject',
		enabled: id() !== '',
		meta: { ignore: (failure) => !failure.isRetryable }
	})) as ApiQuery<R>;
}
