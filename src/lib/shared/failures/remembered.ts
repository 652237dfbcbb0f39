import type { Failure } from '$lib/contract/envelope';
import { BROWSER_FAILURE, UNANSWERED_CODES, type OwnError } from '$lib/contract/support';
import type { Unanswered } from '../api/client';
import { sendReport } from './outbox';
import { readList, writeList } from './stored-list';

const LIST = 'errors';
const MOST_ERRORS = 50;
/** The server may not know of these, or not know whose they are. */
const UNTRACED = [
	BROWSER_FAILURE.errorCode,
	...UNANSWERED_CODES,
	'DATABASE_UNAVAILABLE',
	'OUT_OF_DISK_SPACE',
	'SIGN_IN_UNAVAILABLE'
];

/** Adds this browser's errors to `known`, each once and the newest first. */
export function withRemembered(known: OwnError[]): OwnError[] {
	const all = [...readList<OwnError>(LIST), ...known];
	return [...new Map(all.map((error) => [error.correlation_id, error])).values()]
		.sort((a, b) => Date.parse(b.occurred_at) - Date.parse(a.occurred_at))
		.slice(0, MOST_ERRORS);
}

/** For a failure whose ID the user is shown, and so may give to support. */
export function remember(failure: Failure | Unanswered): void {
	const {
		errorCode: error_code,
		correlationId: correlation_id,
		userMessage: user_message
	} = failure;
	const isKnown = readList<OwnError>(LIST).some((known) => known.correlation_id === correlation_id);
	if (isKnown || !UNTRACED.includes(error_code)) return;
	const occurred_at = new Date().toISOString();
	writeList(LIST, withRemembered([{ correlation_id, occurred_at, user_message }]));
	if (!('attempt' in failure)) return;
	const unanswered = { error_code: failure.errorCode, user_message };
	void sendReport(correlation_id, {
		message: failure.attempt,
		page: location.pathname,
		unanswered
	});
}
