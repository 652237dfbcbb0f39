import { createQuery, keepPreviousData, type CreateQueryResult } from '@tanstack/svelte-query';
import type { Page } from '$lib/contract/envelope';
import type { InboxRow } from '$lib/contract/inbox';
import { api } from '$lib/shared/api/client';
import { apiQuery, type ApiQuery } from '$lib/shared/api/query';
import { urlState } from '$lib/shared/navigation/url-state';

const PAGE_SIZE = 50;
const COMPARING_POLL_MS = 300;
/** A new proposal, or a timer that cannot reach its source, makes no operation, and so no event. */
const COUNT_POLL_MS = 30_000;

/** `askedAt` tells which answers the list can show. */
export type InboxRows = Page<InboxRow> & { askedAt: number };

export function inboxQuery(): CreateQueryResult<InboxRows> {
	return createQuery(() => {
		const params = { page: urlState.pageNumber, size: PAGE_SIZE };
		return {
			queryKey: ['inbox', params],
			queryFn: async ({ signal }): Promise<InboxRows> => ({
				askedAt: performance.now(),
				...(await api('GET /api/inbox', { params, signal }))
			}),
			refetchInterval: ({ state: { data, error } }) =>
				!error && !!data?.data.some((row) => 'likely' in row && !row.likely) && COMPARING_POLL_MS,
			placeholderData: keepPreviousData,
			// What is answered must be what stands now, never a remembered list.
			gcTime: 0
		};
	});
}

export function inboxCountQuery(): ApiQuery<'GET /api/inbox/count'> {
	return apiQuery('GET /api/inbox/count', () => ({
		refetchInterval: COUNT_POLL_MS,
		// It only feeds a number, whose failure is not worth a toast.
		meta: { ignore: () => true }
	}));
}
