import { createQuery, keepPreviousData, type CreateQueryResult } from '@tanstack/svelte-query';
import type { Marks, SimilarItem } from '$lib/contract/discovery';
import type { TagCount } from '$lib/contract/item';
import type { Point } from '$lib/contract/overview';
import { api } from '$lib/shared/api/client';

/** The tag or item can go while its page is open, and the page itself says so. */
const meta = { ignore: ({ errorCode }: { errorCode: string }) => errorCode.endsWith('_NOT_FOUND') };

export function relatedQuery(id: () => string): CreateQueryResult<TagCount[]> {
	return createQuery(() => ({
		queryKey: ['tags', 'related', id()],
		queryFn: ({ signal }) => api('GET /api/tags/{id}/related', { path: { id: id() }, signal }),
		meta
	}));
}

export function marksQuery(id: () => string): CreateQueryResult<Marks> {
	return createQuery(() => ({
		queryKey: ['tags', 'marks', id()],
		queryFn: ({ signal }) => api('GET /api/tags/{id}/marks', { path: { id: id() }, signal }),
		meta
	}));
}

export function usageQuery(id: () => string, days: () => string): CreateQueryResult<Point[]> {
	return createQuery(() => ({
		queryKey: ['tags', 'usage', id(), days()],
		queryFn: ({ signal }) =>
			api('GET /api/tags/{id}/usage', { path: { id: id() }, params: { days: days() }, signal }),
		placeholderData: keepPreviousData,
		meta
	}));
}

export function similarQuery(id: () => string): CreateQueryResult<SimilarItem[]> {
	return createQuery(() => ({
		queryKey: ['items', 'similar', id()],
		queryFn: ({ signal }) => api('GET /api/items/{id}/similar', { path: { id: id() }, signal }),
		meta
	}));
}
