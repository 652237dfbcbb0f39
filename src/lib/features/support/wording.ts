import type { TraceEntry, TraceKind, UpstreamCall } from '$lib/contract/support';
import { formatNumber } from '$lib/ui/format';

export const KIND_LABELS: Record<TraceKind, string> = {
	request: 'Request',
	operation: 'Operation',
	sync: 'Sync with the TAG service',
	browser: 'Report from the browser'
};

export function formatDuration(ms: number): string {
	return ms < 1000 ? `${ms} ms` : `${formatNumber(Math.round(ms / 100) / 10)} s`;
}

export function whoOf({ kind, person }: Pick<TraceEntry, 'kind' | 'person'>): string {
	return person?.name ?? (kind === 'sync' ? 'Background sync' : 'Not signed in');
}

export function outcomeOf({ status }: UpstreamCall): string {
	return `${status ?? 'No reply'}`;
}
