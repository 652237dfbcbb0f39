import type { Source, SourceUpdate } from '$lib/contract/source';
import { api, isNotFound } from '$lib/shared/api/client';
import { apiQuery, type ApiQuery } from '$lib/shared/api/query';
import { queryClient } from '$lib/shared/query-client';
import { pollInterval, RUNNING_POLL_MS } from '$lib/shared/sources/queries';
import { freeName } from './names';

export function sourceQuery(id: () => string): ApiQuery<'GET /api/sources/{id}'> {
	return apiQuery('GET /api/sources/{id}', () => ({
		path: { id: id() },
		refetchInterval: ({ state }) => !state.error && pollInterval([state.data]),
		meta: { claim: isNotFound }
	}));
}

/** For a dialog that calls the source. Its own preview says so if the server cannot be reached. */
export function watchSource(source: () => Source): ApiQuery<'GET /api/sources/{id}'> {
	return apiQuery('GET /api/sources/{id}', () => ({
		path: { id: source().id },
		variant: 'watched',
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
