import { createQuery, keepPreviousData, type CreateQueryResult } from '@tanstack/svelte-query';
import type { Page } from '$lib/contract/envelope';
import type { Source, SourceUpdate, Spellings } from '$lib/contract/source';
import type { WaitingChange } from '$lib/contract/sync-report';
import { api } from '$lib/shared/api/client';
import { queryClient } from '$lib/shared/query-client';
import { pollInterval, RUNNING_POLL_MS } from '$lib/shared/sources/queries';
import { freeName } from './names';

const WAITING_PAGE_SIZE = 25;

export function sourceQuery(id: () => string): CreateQueryResult<Source> {
	return createQuery(() => ({
		queryKey: ['sources', 'one', id()],
		queryFn: ({ signal }) => api('GET /api/sources/{id}', { path: { id: id() }, signal }),
		refetchInterval: ({ state }) => !state.error && pollInterval([state.data]),
		meta: { claim: ({ errorCode }) => errorCode === 'SOURCE_NOT_FOUND' }
	}));
}

/** For a dialog that calls the source. Its own preview says so if the server cannot be reached. */
export function watchSource(source: () => Source): CreateQueryResult<Source> {
	return createQuery(() => ({
		queryKey: ['watched source', source().id],
		queryFn: ({ signal }) => api('GET /api/sources/{id}', { path: { id: source().id }, signal }),
		refetchInterval: RUNNING_POLL_MS,
		gcTime: 0,
		meta: { ignore: () => true }
	}));
}

export async function changeSource(id: string, update: SourceUpdate): Promise<void> {
	await api('PATCH /api/sources/{id}', { path: { id }, body: update });
	await queryClient.invalidateQueries();
}

/** A type that no item or source has, under which a new source takes nothing over. */
export async function unusedItemType(name: string): Promise<string> {
	const params = { include_archived: true };
	const { types } = await api('GET /api/items/facets', { params });
	const sources = await api('GET /api/sources');
	return freeName(name, [
		...types.map(({ type }) => type),
		...sources.map(({ item_type }) => item_type)
	]);
}

export function spellingsQuery(id: () => string): CreateQueryResult<Spellings[]> {
	return createQuery(() => ({
		queryKey: ['sources', 'spellings', id()],
		queryFn: ({ signal }) => api('GET /api/sources/{id}/spellings', { path: { id: id() }, signal }),
		meta: { ignore: ({ errorCode }) => errorCode === 'SOURCE_NOT_FOUND' }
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
				api('GET /api/sources/{id}/waiting', { path: { id }, params, signal }),
			placeholderData: keepPreviousData,
			meta: { ignore: ({ errorCode }) => errorCode === 'SOURCE_NOT_FOUND' }
		};
	});
}
