import { createQuery, keepPreviousData, type CreateQueryResult } from '@tanstack/svelte-query';
import type { Marks, SimilarItem } from '$lib/contract/discovery';
import type { TagCount } from '$lib/contract/item';
import type { Point } from '$lib/contract/overview';
import { api } from '$lib/shared/api/client';

export function tagPath(id: string, part: string): string {
	return `/api/tags/${encodeURIComponent(id)}/${part}`;
}

/** The tag or item can go while its page is open, and the page itself says so. */
const meta = { claim: ({ errorCode }: { errorCode: string }) => errorCode.endsWith('_NOT_FOUND') };

function partQuery<Data>(id: () => string, part: string): CreateQueryResult<Data> {
	return createQuery(() => ({
		queryKey: ['tags', part, id()],
		queryFn: ({ signal }) => api.get<Data>(tagPath(id(), part), { signal }),
		meta
	}));
}

export function relatedQuery(id: () => string): CreateQueryResult<TagCount[]> {
	return partQuery(id, 'related');
}

export function marksQuery(id: () => string): CreateQueryResult<Marks> {
	return partQuery(id, 'marks');
}

export function usageQuery(id: () => string, days: () => string): CreateQueryResult<Point[]> {
	return createQuery(() => ({
		queryKey: ['tags', 'usage', id(), days()],
		queryFn: ({ signal }) =>
			api.get<Point[]>(tagPath(id(), 'usage'), { params: { days: days() }, signal }),
		placeholderData: keepPreviousData,
		meta
	}));
}

export function similarQuery(id: () => string): CreateQueryResult<SimilarItem[]> {
	return createQuery(() => ({
		queryKey: ['items', 'similar', id()],
		queryFn: ({ signal }) => api.get<SimilarItem[]>(`/api/items/${id()}/similar`, { signal }),
		meta
	}));
}
