import type { View } from '$lib/contract/view';
import { apiQuery, type ApiQuery } from '../api/query';
import { isSame } from '../live/keep-places';
import { queryClient } from '../query-client';

/** An open list follows its view, which moves rows. That a tag is lost must be said at once. */
function mayWait(shown: View[], fresh: View[]): boolean {
	const lost = (views: View[]): unknown[] => views.flatMap(({ lost_tags }) => lost_tags);
	return !isSame(shown, fresh) && isSame(lost(shown), lost(fresh));
}

export function viewsQuery(): ApiQuery<'GET /api/views'> {
	return apiQuery('GET /api/views', () => ({
		// It feeds the navigation, whose failure is not worth a toast.
		meta: { ignore: () => true, live: (shown, fresh) => mayWait(shown as View[], fresh as View[]) }
	}));
}

let otherTabs: BroadcastChannel | undefined;

/** A view is no operation, so the server announces no change to one. The tabs tell each other. */
export function followOtherTabs(): () => void {
	otherTabs = new BroadcastChannel('views');
	otherTabs.onmessage = () => queryClient.invalidateQueries({ queryKey: ['views'] });
	return () => otherTabs?.close();
}

export function reloadViews(): Promise<void> {
	otherTabs?.postMessage('changed');
	return queryClient.invalidateQueries({ queryKey: ['views'] });
}
