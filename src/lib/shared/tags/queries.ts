import { createQuery, keepPreviousData, type CreateQueryResult } from '@tanstack/svelte-query';
import type { Page } from '$lib/contract/envelope';
import type { Tag } from '$lib/contract/tag';
import { api, type Params } from '../api/client';

export function tagsQuery(params: () => Params): CreateQueryResult<Page<Tag>> {
	return createQuery(() => ({
		queryKey: ['tags', 'list', params()],
		queryFn: ({ signal }) => api('GET /api/tags', { params: params(), signal }),
		placeholderData: keepPreviousData
	}));
}

/** Rests while there is no id. A missing tag is left to the page to explain. */
export function tagQuery(id: () => string | null | undefined): CreateQueryResult<Tag> {
	return createQuery(() => ({
		queryKey: ['tags', 'one', id()],
		queryFn: ({ signal }) => api('GET /api/tags/{id}', { path: { id: id() ?? '' }, signal }),
		enabled: Boolean(id()),
		meta: { claim: ({ errorCode }) => errorCode === 'TAG_NOT_FOUND' }
	}));
}
