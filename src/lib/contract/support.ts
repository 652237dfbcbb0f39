import type { Page } from './envelope';
import { operation } from './operation';
import { operationRef, person } from './operation-ref';
import { count, text, time, z } from './zod';

/** The request header in which the browser names the page that it is on. */
export const PAGE_HEADER = 'x-page-path';

/** What the user is told of an uncaught error in a page. */
export const BROWSER_FAILURE = {
	errorCode: 'BROWSER_ERROR',
	userMessage: 'Something went wrong on this page. Reload it if it does not respond.'
};

/** What the browser calls a request that got no answer, or none of Tagwright's. */
export const UNANSWERED_CODES = ['NETWORK_ERROR', 'UNREADABLE_RESPONSE'] as const;

const YEAR_MS = 365 * 24 * 60 * 60_000;
const clipped = (most: number): z.ZodString => text.overwrite((whole) => whole.slice(0, most));

export const clientErrorReport = z.object({
	message: clipped(1_000),
	stack: clipped(8_000).optional(),
	page: clipped(500).describe('The path of the page, without its query'),
	unanswered: z
		.object({ error_code: z.enum(UNANSWERED_CODES), user_message: clipped(1_000) })
		.optional()
		.describe('For a request that got no answer: what the user was told'),
	is_shown: z
		.boolean()
		.optional()
		.describe('Says only that the user was shown the failure that has this correlation ID'),
	// An age, because the browser's clock may be wrong.
	ms_ago: z.number().min(0).max(YEAR_MS).optional().describe('For a report that had to wait')
});
export type ClientErrorReport = z.output<typeof clientErrorReport>;

const traceKind = z.enum(['request', 'operation', 'sync', 'browser']);
export type TraceKind = z.output<typeof traceKind>;

const upstreamCall = z.object({
	service: text,
	method: text,
	path: text,
	started_at: time,
	duration_ms: count,
	status: count.nullable().describe('Null when no reply came'),
	has_failed: z.boolean()
});
export type UpstreamCall = z.output<typeof upstreamCall>;

/** The original error, which the user never sees. */
const cause = z.object({
	summary: text,
	stack: text.optional(),
	reply: text.optional().describe('The body that another service answered with')
});
export type Cause = z.output<typeof cause>;

/** The item or tag that a refusal is about, because some change has left it as it is. */
const subject = z.object({
	type: z.enum(['item', 'tag']),
	key: count,
	field: z.enum(['is_deleted', 'status']).optional().describe('If just one is in the way')
});
export type Subject = z.output<typeof subject>;

/** The change that led to a refusal. */
const earlierChange = z.object({
	type: subject.shape.type,
	id: text,
	name: text.describe('The item’s title or the tag’s name, as the change left it'),
	operation: operationRef
});
export type EarlierChange = z.output<typeof earlierChange>;

const shownFailure = z.object({ error_code: text, user_message: text });

/** One request, one attempt at an operation, one sync or one error in a page. */
const traceEntry = z.object({
	kind: traceKind,
	started_at: time,
	duration_ms: count,
	person: person.nullable().describe('Null for the server’s own work, and before sign-in'),
	page: text.nullable(),
	user_agent: text.nullable(),
	request: z.object({ method: text, path: text, status: count }).nullable(),
	operation_id: text.nullable(),
	calls: z.array(upstreamCall),
	calls_omitted: count,
	failure: shownFailure.nullable(),
	cause: cause.nullable(),
	subject: subject.optional()
});
export type TraceEntry = z.output<typeof traceEntry>;

export const investigation = z.object({
	correlation_id: text,
	timeline: z
		.array(traceEntry)
		.describe('Oldest first. Empty when only history still knows the ID'),
	entries_omitted: count,
	operations: z.array(operation),
	failure: shownFailure
		.extend({ next_step: text, caused_by: earlierChange.optional() })
		.nullable()
		.describe('The last failure, and what to do about it')
});
export type Investigation = z.output<typeof investigation>;

export const ownError = z.object({ correlation_id: text, occurred_at: time, user_message: text });
export type OwnError = z.output<typeof ownError>;

export const recentFailure = ownError.extend({
	error_code: text,
	kind: traceKind,
	person: person.nullable(),
	page: text.nullable()
});
export type RecentFailure = z.output<typeof recentFailure>;

export const failureFacets = z.object({
	codes: z.array(z.object({ error_code: text, count })).describe('Whatever `code` is asked for'),
	people: z.array(person).describe('Whatever the filter')
});
export type RecentFailures = Page<RecentFailure> & z.output<typeof failureFacets>;

/** In lower case. A toast or a report may quote other UUIDs, so a labelled one wins, then the last. */
export function findCorrelationId(text: string): string | undefined {
	const ids = [
		...text.matchAll(/(correlation ?id\W{0,9})?([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})/gi)
	];
	return (ids.find(([, label]) => label) ?? ids.at(-1))?.[2]?.toLowerCase();
}
