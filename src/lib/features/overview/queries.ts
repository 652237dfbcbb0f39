import { createQuery, type CreateQueryResult } from '@tanstack/svelte-query';
import type { DuplicateTrend, FollowedChange, Overview } from '$lib/contract/overview';
import { api } from '$lib/shared/api/client';

export function overviewQuery(): CreateQueryResult<Overview> {
	const params = { utc_offset: -new Date().getTimezoneOffset() };
	return createQuery(() => ({
		queryKey: ['tags', 'overview'],
		queryFn: ({ signal }) => api('GET /api/overview', { params, signal })
	}));
}

/** Asked for by itself, because finding duplicates can take seconds. */
export function duplicateTrendQuery(): CreateQueryResult<DuplicateTrend> {
	return createQuery(() => ({
		queryKey: ['tags', 'overview', 'duplicates'],
		queryFn: ({ signal }) => api('GET /api/overview/duplicates', { signal })
	}));
}

export function followedQuery(): CreateQueryResult<FollowedChange[]> {
	return createQuery(() => ({
		queryKey: ['tags', 'overview', 'followed'],
		queryFn: ({ signal }) => api('GET /api/overview/followed', { signal })
	}));
}
