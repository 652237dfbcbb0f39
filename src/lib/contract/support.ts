import type { Page } from './envelope';
import type { Operation, OperationRef, Person } from './operation';

/** The request header in which the browser names the page that it is on. */
export const PAGE_HEADER = 'x-page-path';

/** What the user is told of an uncaught error in a page. */
export const BROWSER_FAILURE = {
	errorCode: 'BROWSER_ERROR',
	userMessage: 'Something went wrong on this page. Reload it if it does not respond.'
};

/** What the browser calls a request that got no answer, or none of Tagwright's. */
export const UNANSWERED_CODES = ['NETWORK_ERROR', 'UNREADABLE_RESPONSE'] as const;

export type TraceKind = 'request' | 'operation' | 'sync' | 'browser';

export interface UpstreamCall {
	service: string;
	method: string;
	path: string;
	started_at: string;
	duration_ms: number;
	/** Null when no reply came. */
	status: number | null;
	has_failed: boolean;
}

/** The original error, which the user never sees. */
export interface Cause {
	summary: string;
	stack?: string;
	/** The body that another service answered with. */
	reply?: string;
}

/** The item or tag that a refusal is about, because some change has left it as it is. */
export interface Subject {
	type: 'item' | 'tag';
	key: number;
	/** The field that is in the way, if just one is. */
	field?: 'is_deleted' | 'status';
}

/** The change that led to a refusal. */
export interface EarlierChange {
	type: Subject['type'];
	id: string;
	/** The item's title or the tag's name, as the change left it. */
	name: string;
	operation: OperationRef;
}

/** One request, one attempt at an operation, one sync or one error in a page. */
export interface TraceEntry {
	kind: TraceKind;
	started_at: string;
	duration_ms: number;
	/** Null for the server's own work, and for a caller who had not signed in. */
	person: Person | null;
	page: string | null;
	user_agent: string | null;
	request: { method: string; path: string; status: number } | null;
	operation_id: string | null;
	calls: UpstreamCall[];
	calls_omitted: number;
	failure: { error_code: string; user_message: string } | null;
	cause: Cause | null;
	subject?: Subject;
}

/** `GET /api/support/{correlation_id}` */
export interface Investigation {
	correlation_id: string;
	/** Oldest first. It is empty when only the history still knows the ID. */
	timeline: TraceEntry[];
	entries_omitted: number;
	operations: Operation[];
	/** The last failure, and what to do about it. */
	failure: {
		error_code: string;
		user_message: string;
		next_step: string;
		caused_by?: EarlierChange;
	} | null;
}

/** A row of `GET /api/support/my-errors`. */
export interface OwnError {
	correlation_id: string;
	occurred_at: string;
	user_message: string;
}

export interface RecentFailure extends OwnError {
	error_code: string;
	kind: TraceKind;
	person: Person | null;
	page: string | null;
}

/** `GET /api/support/failures`. The counts ignore the filter by code, and the people every filter. */
export interface RecentFailures extends Page<RecentFailure> {
	codes: { error_code: string; count: number }[];
	people: Person[];
}

/** In lower case. A toast or a report may quote other UUIDs, so a labelled one wins, then the last. */
export function findCorrelationId(text: string): string | undefined {
	const ids = [
		...text.matchAll(/(correlation ?id\W{0,9})?([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})/gi)
	];
	return (ids.find(([, label]) => label) ?? ids.at(-1))?.[2]?.toLowerCase();
}
