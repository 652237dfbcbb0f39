import { QueryCache, QueryClient } from '@tanstack/svelte-query';
import type { Failure } from '$lib/contract/envelope';
import { areRowsInUse } from '$lib/ui/rows-in-use';
import { failureOf, pendingRetry, showFailure } from './failures/failures';
import { sendWaitingReports } from './failures/outbox';
import { remember } from './failures/remembered';

declare module '@tanstack/svelte-query' {
	interface Register {
		queryMeta: {
			/** Returns true for a failure that the page shows by itself, in place of a toast. */
			claim?: (failure: Failure) => boolean;
			/** Returns true for a failure that is shown nowhere. */
			ignore?: (failure: Failure) => boolean;
			/** Other people's changes `never` refresh it, or this says which wait while rows are in use. */
			live?: 'never' | ((shown: unknown, fresh: unknown) => boolean);
		};
	}
}

// An outage fails many queries but shows one toast, so its Retry stands for all of them.
function retryFailedQueries(): Promise<void> {
	return queryClient.refetchQueries({
		type: 'active',
		predicate: (query) => query.state.status === 'error'
	});
}

export const queryClient: QueryClient = new QueryClient({
	queryCache: new QueryCache({
		// The server answers, so it can be told of the time when it did not.
		onSuccess: () => void sendWaitingReports(),
		onError(error, query) {
			const failure = failureOf(error);
			if (query.meta?.ignore?.(failure)) return;
			if (query.meta?.claim?.(failure)) return remember(failure);
			// A change that failed in the same outage keeps its Retry, which also refreshes the page.
			showFailure(failure, pendingRetry(failure) ?? retryFailedQueries);
		}
	}),
	defaultOptions: {
		queries: {
			retry: false,
			// The server may be on this machine, so being offline is no reason to hold a request back.
			networkMode: 'always',
			staleTime: 5_000,
			refetchOnWindowFocus: ({ state }) => state.status === 'error' || !areRowsInUse()
		}
	}
});
