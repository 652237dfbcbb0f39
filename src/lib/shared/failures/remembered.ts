import type { Failure } from '$lib/contract/envelope';
import { BROWSER_FAILURE, type OwnError } from '$lib/contract/support';
import { me } from '../account/account';

const MOST_ERRORS = 50;
/** The server may not know of these, or not know whose they are. */
const UNTRACED = [
	BROWSER_FAILURE.errorCode,
	'NETWORK_ERROR',
	'UNREADABLE_RESPONSE',
	'DATABASE_UNAVAILABLE',
	'SIGN_IN_UNAVAILABLE'
];

/** People may share a browser. */
function storageKey(): string {
	return `tagwright-errors ${JSON.stringify([me().tenant_id, me().id])}`;
}

function remembered(): OwnError[] {
	try {
		const stored: unknown = JSON.parse(localStorage.getItem(storageKey()) ?? '[]');
		return Array.isArray(stored) ? stored : [];
	} catch {
		return [];
	}
}

/** Adds this browser's errors to `known`, each once and the newest first. */
export function withRemembered(known: OwnError[]): OwnError[] {
	const byId = new Map([...remembered(), ...known].map((error) => [error.correlation_id, error]));
	return [...byId.values()]
		.sort((a, b) => Date.parse(b.occurred_at) - Date.parse(a.occurred_at))
		.slice(0, MOST_ERRORS);
}

export function remember({ errorCode, correlationId, userMessage }: Failure): void {
	if (!UNTRACED.includes(errorCode)) return;
	const occurred_at = new Date().toISOString();
	const error = { correlation_id: correlationId, occurred_at, user_message: userMessage };
	try {
		localStorage.setItem(storageKey(), JSON.stringify(withRemembered([error])));
	} catch {
		// Storage may be full or off, or the person not known yet. The toast must still be shown.
	}
}
