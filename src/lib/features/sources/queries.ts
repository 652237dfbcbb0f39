import { createQuery, keepPreviousData, type CreateQueryResult } from '@tanstack/svelte-query';
import type { Page } from '$lib/contract/envelope';
import type { Source, WaitingChange } from '$lib/contract/source';
import { api } from '$lib/shared/api/client';
import { pollInterval } from '$lib/shared/sources/queries';

const WAITING_PAGE_SIZE = 25;

export function sourcePath(id: string): string {
	return `/api/sources/${encodeURIComponent(id)}`;
}

export function sourceQuery(id: () => string): CreateQueryResult<Source> {
	return createQuery(() => ({
		queryKey: ['sources', 'one', id()],
		queryFn: ({ signal }) => api.get<Source>(sourcePath(id()), { signal }),
		refetchInterval: ({ state }) => !state.error && pollInterval([state.data]),
		meta: { claim: ({ errorCode }) => errorCode === 'SOURCE_NOT_FOUND' }
	}));
}

export function waitingQuery(
	source: () => Source,
	page: () => number
): CreateQueryResult<Page<WaitingChange>> {
	return createQuery(() => {
		const { id, items_waiting } = source();
		const params = { page: page(), size: WAITING_PAGE_SIZE };
		return {
			// With the count, so that the list follows when a poll finds that it has changed.
			queryKey: ['sources', 'waiting', id, items_waiting, params],
			queryFn: ({ signal }) =>
				api.page<WaitingChange>(`${sourcePath(id)}/waiting`, { params, signal }),
			placeholderData: keepPreviousData,
			meta: { claim: ({ errorCode }) => errorCode === 'SOURCE_NOT_FOUND' }
		};
	});
}
