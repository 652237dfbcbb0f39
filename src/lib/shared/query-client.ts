import { QueryCache, QueryClient } from '@tanstack/svelte-query';
import type { Failure } from '$lib/contract/envelope';
import { failureOf, pendingRetry, showFailure } from './failures/failures';

declare module '@tanstack/svelte-query' {
	interface Register {
		/** `claim` returns true for a failure that the page shows by itself, in place of a toast. */
		queryMeta: { claim?: (failure: Failure) => boolean };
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
		onError(error, query) {
			const failure = failureOf(error);
			if (query.meta?.claim?.(failure)) return;
			// A change that failed in the same outage keeps its Retry, which also refreshes the page.
			showFailure(failure, pendingRetry(failure) ?? retryFailedQueries);
		}
	}),
	defaultOptions: {
		// The server may be on this machine, so being offline is no reason to hold a request back.
		queries: { retry: false, networkMode: 'always', staleTime: 5_000 }
	}
});
