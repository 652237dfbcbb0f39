import type { Failure } from '$lib/contract/envelope';
import { LIMITS } from '$lib/contract/limits';
import type { ErrorCode } from './catalogue';

/** What went wrong, in the contract's own terms. The user's sentence is the caller's to choose. */
const DIAGNOSES: Partial<Record<ErrorCode, string>> = {
	INVALID_INPUT: 'The request failed validation',
	MALFORMED_JSON: 'The body could not be parsed as JSON',
	BODY_TOO_LARGE: `The body is larger than ${LIMITS.jsonBodyBytes} bytes`,
	ROUTE_NOT_FOUND: 'No route matches the path',
	METHOD_NOT_ALLOWED: 'The route does not take this method',
	FOREIGN_HOST: 'Without sign-in, the Host header must be a loopback address or that of ORIGIN',
	FORWARDED_REQUEST: 'Without sign-in, a request with a proxy’s headers is refused',
	CROSS_SITE_WRITE: 'The Origin or Sec-Fetch-Site header of a write names another site',
	SIGN_IN_UNAVAILABLE: 'The token could not be verified, because a call to IAM_URL failed',
	TOKEN_ENDED: 'The token expired before the write was made',
	RATE_LIMITED: 'The caller has created too many tags in the last minute',
	OUT_OF_DISK_SPACE: 'The database’s disk is full',
	SIGN_IN_REQUIRED: 'The request has no Authorization: Bearer header',
	INVALID_LINK_OR_KEY: 'The bearer token is not a working API key',
	NO_TENANT: 'The token has no claim at IAM_TENANT_CLAIM',
	INSUFFICIENT_PERMISSIONS: 'The token lacks the role that this route requires',
	DATABASE_UNAVAILABLE: 'The database connection failed',
	INTERNAL_SERVER_ERROR:
		'An unexpected exception was thrown; its stack is logged under correlationId',
	TAG_NOT_FOUND: 'No active tag has this id or text',
	TAG_NAME_TAKEN:
		'text must be unique, ignoring case, and another tag has it as a name or an alias',
	TAG_NAME_RETIRED: 'text belongs to a retired tag, which only an administrator may restore',
	TAG_NAME_OUTDATED: 'text is an alias; writes must address a tag by its id or its current text',
	TAG_NOT_ACTIVE: 'The tag is merged or retired, and takes no writes',
	BUILTIN_TAG: 'The tag is a built-in system tag, which cannot be renamed or deleted',
	SYSTEM_TAG_MIXED: 'A rename cannot add or remove the $ that marks a system tag',
	NAME_BLOCKED: 'text matches the tenant’s list of blocked names',
	CLOSED_TAG_LIST: 'The tenant’s policy lets only administrators create tags',
	STALE_TAG: 'occ_lock does not match the stored value',
	SESSION_LIMIT_REACHED: 'The number of active sessions has reached max_active_sessions',
	SESSION_REQUIRED: 'The caller has no active session; POST /session opens one',
	SESSION_TERMINATED: 'The caller’s session has been terminated',
	SESSION_NOT_FOUND: 'No session has this id',
	TIMESTAMP_OUT_OF_RANGE:
		'The timestamp is in the future, or before max_playback_range or earliest_valid_timestamp allows',
	INVALID_PLAYBACK_WINDOW: 'The window between start and end is not valid'
};

/** The form in which the platform's services fail. */
export function backendPayload(request: Request, failure: Failure, diagnosis?: string): object {
	const { correlationId, errorCode, details } = failure;
	const cause = diagnosis ?? DIAGNOSES[errorCode as ErrorCode] ?? `Failed with ${errorCode}`;
	const fields = (details ?? []).flatMap(({ field, message }) =>
		field && message ? ` ${field}: ${message}` : []
	);
	const errorMessage = `${request.method} ${new URL(request.url).pathname}: ${cause}.${fields.join('')}`;
	return { timestamp: new Date().toISOString(), correlationId, errorCode, errorMessage, details };
}
