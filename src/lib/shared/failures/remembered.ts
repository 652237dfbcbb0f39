import type { Failure } from '$lib/contract/envelope';
import { BROWSER_FAILURE, UNANSWERED_CODES, type OwnError } from '$lib/contract/support';
import { readList, writeList } from '../account/stored-list';
import type { Unanswered } from '../api/client';
import { sendReport } from './outbox';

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

const shown = new Set<string>();

/** Adds this browser's errors to `known`, each once and the newest first. */
export function withRemembered(known: OwnError[]): OwnError[] {
	const all = [...readList<OwnError>(LIST), ...known];
	return [...new Map(all.map((error) => [error.correlation_id, error])).values()]
		.sort((a, b) => Date.parse(b.occurred_at) - Date.parse(a.occurred_at))
		.slice(0, MOST_ERRORS);
}

/** For every failure that the user is shown, so that they and support can find it again. */
export function remember(failure: Failure | Unanswered): void {
	const {
		errorCode: error_code,
		correlationId: correlation_id,
		userMessage: user_message
	} = failure;
	if (shown.has(correlation_id)) return;
	shown.add(correlation_id);
	const occurred_at = new Date().toISOString();
	if (UNTRACED.includes(error_code))
		writeList(LIST, withRemembered([{ correlation_id, occurred_at, user_message }]));

	// That one has been reported already, with its stack.
	if (error_code === BROWSER_FAILURE.errorCode) return;
	const report =
		'attempt' in failure
			? { message: failure.attempt, unanswered: { error_code: failure.errorCode, user_message } }
			: { message: error_code, is_shown: true };
	void sendReport(correlation_id, { ...report, page: location.pathname });
}
