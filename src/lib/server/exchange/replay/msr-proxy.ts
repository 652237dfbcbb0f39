import { AppError, report, type Exchange, type Reporter } from '$lib/server/platform/errors';
import { JSON_TYPE, reply } from '$lib/server/platform/http';
import { explain, parseJson, Service, type CallContext } from '$lib/server/platform/service-client';
import { ServiceFault } from '$lib/server/platform/service-fault';
import { codeFor } from './msr-errors';

const TIMEOUT_MS = 10_000;
/** MSR's authors measured a minute for a large state, and advise this. */
const REPLAY_TIMEOUT_MS = 300_000;

/** Each probe's name in the other generation of MSR. */
export const OTHER_PROBE: Record<string, string> = {
	health: 'livez',
	livez: 'health',
	readiness: 'readyz',
	readyz: 'readiness'
};

export interface Forwarded {
	method: string;
	path: string;
	query: URLSearchParams;
	body: unknown;
	signal: AbortSignal;
}

type Context = CallContext & Reporter;

/** State and events pass through as they arrive. Cancelling a read cancels the call. */
export async function forwardToMsr(
	address: string,
	context: Context,
	forwarded: Forwarded
): Promise<Response> {
	const service = new Service('MSR', address);
	const { path, signal } = forwarded;
	try {
		return await forward(service, context, forwarded).catch((error) => {
			const other = OTHER_PROBE[path];
			const isUnknown = error instanceof ServiceFault && error.exchange.status === 404;
			if (!other || !isUnknown) throw error;
			return forward(service, context, { ...forwarded, path: other });
		});
	} catch (error) {
		if (error instanceof ServiceFault)
			throw new AppError(codeFor(error, path)).causedBy(error.exchange);
		throw signal.aborted ? new AppError('REQUEST_CANCELLED') : error;
	}
}

function forward(service: Service, context: Context, forwarded: Forwarded): Promise<Response> {
	const { method, path, query, body, signal } = forwarded;
	const isRead = method === 'GET';
	const isReplay = path.startsWith('replay/');
	const request = {
		method,
		path: query.size > 0 ? `/${path}?${query}` : `/${path}`,
		body,
		// A write goes on: a closing tab must still release its session.
		signal: isRead ? signal : undefined,
		timeoutMs: isReplay ? REPLAY_TIMEOUT_MS : TIMEOUT_MS,
		// The player counts the tries for a state, which is too costly for both of us to repeat.
		isSafe: isRead && path !== 'replay/state'
	};
	return service.call(context, request, async (response) => {
		const { status, headers } = response;
		const exchange = { service: 'MSR', method, path: request.path, status };
		const isPage = headers.get('content-type')?.includes('html');
		if (isReplay && response.body && !isPage) {
			const stream = relay(response.body, exchange, context, signal);
			return new Response(stream, { status, headers: JSON_TYPE });
		}
		const text = await response.text();
		if (OTHER_PROBE[path] && !isPage) return reply({ status: 'ready' });
		if (!isRead && text === '') return new Response(null, { status: 204 });
		if (parseJson(text) !== undefined) return new Response(text, { status, headers: JSON_TYPE });
		throw new ServiceFault('malformed', { ...exchange, body: text });
	});
}

/** The status has been sent, so a body that breaks off is logged, and breaks ours too. */
function relay(
	body: ReadableStream<Uint8Array>,
	exchange: Exchange,
	reporter: Reporter,
	signal: AbortSignal
): ReadableStream<Uint8Array> {
	const reader = body.getReader();
	return new ReadableStream({
		async pull(controller) {
			const { done, value } = await reader.read().catch((cause) => {
				if (signal.aborted) throw cause;
				const broken = { ...exchange, problem: explain(cause) };
				throw report(new AppError('NETWORK_ERROR').causedBy(broken), reporter);
			});
			if (done) controller.close();
			else controller.enqueue(value);
		},
		cancel: (reason) => reader.cancel(reason)
	});
}
