import { z } from 'zod';
import type { ErrorCode } from '$lib/server/platform/catalogue';
import { parseJson } from '$lib/server/platform/service-client';
import type { ServiceFault } from '$lib/server/platform/service-fault';

const KNOWN_CODES = z.enum([
	'SESSION_LIMIT_REACHED',
	'SESSION_CREATION_FAILED',
	'SESSION_REQUIRED',
	'SESSION_TERMINATED',
	'SESSION_NOT_FOUND',
	'TIMESTAMP_OUT_OF_RANGE',
	'INVALID_PLAYBACK_WINDOW',
	'NETWORK_ERROR',
	'INTERNAL_SERVER_ERROR',
	'UNAUTHORIZED'
]);
const codedError = z.union([
	z.object({ errorCode: KNOWN_CODES }).transform(({ errorCode }) => errorCode),
	z.object({ code: KNOWN_CODES }).transform(({ code }) => code)
]);

/** Older services send no code, only a status and a sentence. */
export function codeFor(
	{ kind, isTransient, exchange: { status = 0, body = '' } }: ServiceFault,
	path: string
): ErrorCode {
	const coded = codedError.safeParse(parseJson(body));
	if (coded.success) return coded.data;
	const isOpening = path === 'session';
	if (isOpening && status < 502 && (status === 429 || /limit|maximum|max_active/i.test(body)))
		return 'SESSION_LIMIT_REACHED';
	if (isTransient) return 'NETWORK_ERROR';
	if (status === 401) return 'UNAUTHORIZED';
	if (isOpening && status >= 500) return 'SESSION_CREATION_FAILED';
	// A redirect is a gateway's doing, and no refusal of the request.
	if (kind === 'malformed' || status < 400 || status >= 500) return 'MSR_FAILED';
	if (path.startsWith('replay/')) {
		if (/terminated/i.test(body)) return 'SESSION_TERMINATED';
		if (/window/i.test(body)) return 'INVALID_PLAYBACK_WINDOW';
		if (/range|earliest|too early|future/i.test(body)) return 'TIMESTAMP_OUT_OF_RANGE';
		if (/session/i.test(body)) return 'SESSION_REQUIRED';
	}
	if (status === 403) return 'INSUFFICIENT_PERMISSIONS';
	if (status === 404) return path.startsWith('session/') ? 'SESSION_NOT_FOUND' : 'MSR_FAILED';
	return 'MSR_REFUSED';
}
