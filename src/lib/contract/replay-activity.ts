import type { Operation } from './operation';

/** A run of changes. Times are milliseconds since 1970. */
export interface ActivitySpan {
	first: number;
	last: number;
	/** The distinct moments at which something changed. */
	moments: number;
	/** About how many entities changed. */
	weight: number;
}

export interface ReplayedOperation extends Pick<
	Operation,
	'id' | 'kind' | 'summary' | 'reason' | 'created_by_name'
> {
	/** Its first and last change in the period. They differ only for an import. */
	first: number;
	last: number;
}

/** The answer of `GET /api/replay/activity`: where Tagwright's own history has changes. */
export interface Activity {
	spans: ActivitySpan[];
	/** The period's latest, oldest first. */
	operations: ReplayedOperation[];
}
