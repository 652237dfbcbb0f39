import type { TagServiceState } from '$lib/contract/tag-service';

export function healthOf({ is_reachable, error }: TagServiceState): {
	label: string;
	tone: 'neutral' | 'success' | 'danger';
} {
	if (is_reachable === null) return { label: 'Connecting', tone: 'neutral' };
	if (!is_reachable) return { label: 'Not reachable', tone: 'danger' };
	if (error?.errorCode === 'TAG_SYNC_INCOMPLETE')
		return { label: 'Sync incomplete', tone: 'danger' };
	// A write that has since got through outdates a sync that failed in an outage.
	if (error && !error.isRetryable) return { label: 'Sync failed', tone: 'danger' };
	return { label: 'Reachable', tone: 'success' };
}
