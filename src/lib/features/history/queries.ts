import { createQuery, type CreateQueryResult } from '@tanstack/svelte-query';
import { api } from '$lib/shared/api/client';

/** The tag or item that a filter names. One that an undo removed is gone, but still has a history. */
export function subjectQuery<Subject>(
	list: 'tags' | 'items',
	id: () => string
): CreateQueryResult<Subject> {
	return createQuery(() => ({
		queryKey: ['history', 'subject', list, id()],
		queryFn: ({ signal }) =>
			api(`GET /api/${list}/{id}`, { path: { id: id() }, signal }) as Promise<Subject>,
		enabled: id() !== '',
		meta: { ignore: (failure) => !failure.isRetryable }
	}));
}
