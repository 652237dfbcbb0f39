import { z } from 'zod';
import type { ErrorCode } from '$lib/server/platform/catalogue';
import { AppError } from '$lib/server/platform/errors';
import { UpstreamFault } from './fault';
import { parseJson, Service, type CallContext } from './service';

const TIMEOUT_MS = 10_000;
/** MSR's authors measured a minute for a large state, and advise this. */
const REPLAY_TIMEOUT_MS = 300_000;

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

export interface Forwarded {
	method: string;
	path: string;
	query: URLSearchParams;
	body: unknown;
	signal: AbortSignal;
}

/** Passes the reply on as it arrives. Cancelling the request, or the reply, cancels the call. */
export async function forwardToMsr(
	address: string,
	context: CallContext,
	forwarded: Forwarded
): Promise<Response> {
	const { method, path, query, body, signal } = forwarded;
	const request = {
		method,
		path: query.size > 0 ? `/${path}?${query}` : `/${path}`,
		body,
		signal,
		timeoutMs: path.startsWith('replay/') ? REPLAY_TIMEOUT_MS : TIMEOUT_MS,
		isSafe: method === 'GET'
	};
	try {
		return await new Service('MSR', address).call(context, request, async (response) => {
			const { status, headers } = response;
			// A gateway's page must not be served from our origin.
			if (headers.get('content-type')?.includes('html')) {
				throw new UpstreamFault('malformed', {
					service: 'MSR',
					method,
					path: request.path,
					status,
					body: await response.text()
				});
			}
			return new Response(response.body, {
				status,
				headers: { 'content-type': 'application/json' }
			});
		});
	} catch (error) {
		if (signal.aborted) throw new AppError('REQUEST_CANCELLED');
		throw error instanceof UpstreamFault
			? new AppError(codeFor(error, path)).causedBy(error.exchange)
			: error;
	}
}

/** Older services send no code, only a status and a sentence. */
function codeFor(
	{ kind, isPassing, exchange: { status = 0, body = '' } }: UpstreamFault,
	path: string
): ErrorCode {
	const coded = codedError.safeParse(parseJson(body));
	if (coded.success) return coded.data;
	const isOpening = path === 'session';
	if (isOpening && status < 502 && (status === 429 || /limit|maximum|max_active/i.test(body)))
		return 'SESSION_LIMIT_REACHED';
	if (isPassing) return 'NETWORK_ERROR';
	if (status === 401) return 'UNAUTHORIZED';
	if (isOpening && status >= 500) return 'SESSION_CREATION_FAILED';
	if (kind === 'malformed' || status >= 500) return 'MSR_FAILED';
	if (path.startsWith('replay/')) {
		if (/terminated/i.test(body)) return 'SESSION_TERMINATED';
		if (/session/i.test(body)) return 'SESSION_REQUIRED';
		if (/window/i.test(body)) return 'INVALID_PLAYBACK_WINDOW';
		if (/range|earliest|future/i.test(body)) return 'TIMESTAMP_OUT_OF_RANGE';
	}
	if (status === 403) return 'INSUFFICIENT_PERMISSIONS';
	if (status === 404) return path.startsWith('session/') ? 'SESSION_NOT_FOUND' : 'MSR_FAILED';
	return 'MSR_REFUSED';
}
