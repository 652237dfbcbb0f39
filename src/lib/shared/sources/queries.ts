import type { Source } from '$lib/contract/source';
import { may } from '../account/account';
import { apiQuery, keyOf, type ApiQuery } from '../api/query';
import { SOURCES_HREF } from '../navigation/links';
import { queryClient } from '../query-client';

export const RUNNING_POLL_MS = 1_000;
const TIMER_POLL_MS = 30_000;
const queryKey = keyOf('GET /api/sources');

/** A pull that someone else or a timer started tells this page nothing, so it has to ask. */
export function pollInterval(sources: (Source | undefined)[] = []): number | false {
	if (sources.some((source) => source?.running || source?.waiting_until)) return RUNNING_POLL_MS;
	return sources.some((source) => source?.pull_every_minutes) && TIMER_POLL_MS;
}

export function sourcesQuery(): ApiQuery<'GET /api/sources'> {
	return apiQuery('GET /api/sources', () => ({
		enabled: may('staff'),
		refetchInterval: ({ state }) => !state.error && pollInterval(state.data),
		// On other pages it only feeds a count, whose failure is not worth a toast.
		meta: { ignore: () => location.pathname !== SOURCES_HREF }
	}));
}

/** Notes what waits for each source. The result says, once they are read again, whether more does. */
export function noteWaiting(): () => Promise<boolean> {
	const known = (): Source[] => queryClient.getQueriesData<Source[]>({ queryKey })[0]?.[1] ?? [];
	const before = new Map(known().map((source) => [source.id, source]));
	return async () => {
		await queryClient.refetchQueries({ queryKey }, { cancelRefetch: false });
		return known().some(({ id, items_waiting, tags_waiting }) => {
			const was = before.get(id);
			return items_waiting > (was?.items_waiting ?? 0) || tags_waiting > (was?.tags_waiting ?? 0);
		});
	};
}
