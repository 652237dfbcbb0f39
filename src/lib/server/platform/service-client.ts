import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { z } from 'zod';
import type { Logger } from './logger';
import { ServiceFault } from './service-fault';
import type { Trace } from './trace';

const BACK_OFF_MS = [100, 300];
/** No retry starts later than this, so that a failure is told within seconds. */
const RETRY_WINDOW_MS = 4_000;

export type TokenSource = () => Promise<string | undefined>;

/** On whose behalf a service is called. */
export interface CallContext {
	correlationId: string;
	log: Logger;
	token: TokenSource;
	trace: Trace;
}

export interface ServiceRequest {
	method: string;
	/** Relative to the service's address, with its query. */
	path: string;
	body?: unknown;
	/** Until `consume` is done. A body that it hands on is cut off by Node after 300 s of silence. */
	timeoutMs: number;
	/** Only a call that changes nothing is retried. */
	isSafe: boolean;
	signal?: AbortSignal;
}

/** One of the platform's HTTP services. Every failure is thrown as a `ServiceFault`. */
export class Service {
	constructor(
		private readonly name: string,
		private readonly address: string
	) {}

	/** A successful reply's JSON, checked against `schema`. */
	read<Value>(
		context: CallContext,
		request: ServiceRequest,
		schema: z.ZodType<Value>
	): Promise<Value> {
		return this.call(context, request, async (response) => {
			const body = await response.text();
			const parsed = schema.safeParse(parseJson(body));
			if (parsed.success) return parsed.data;
			const exchange = { ...this.#describe(request), status: response.status, body };
			throw new ServiceFault('malformed', exchange);
		});
	}

	/** Hands a successful reply to `consume`, whose own failure to read it counts as the call's. */
	async call<Result>(
		context: CallContext,
		request: ServiceRequest,
		consume: (response: Response) => Promise<Result>
	): Promise<Result> {
		const started = Date.now();
		for (let attempt = 0; ; attempt++) {
			try {
				return await this.#attempt(context, request, consume);
			} catch (fault) {
				const pause = BACK_OFF_MS[attempt];
				const mayRetry = request.isSafe && pause && Date.now() - started < RETRY_WINDOW_MS;
				if (!(mayRetry && fault instanceof ServiceFault && fault.isTransient)) throw fault;
				context.log.warn(
					{ upstream: fault.exchange },
					`A call to ${this.name} failed, and is retried`
				);
				await sleep(pause * (1 + Math.random() / 2));
			}
		}
	}

	async #attempt<Result>(
		{ correlationId, token, trace }: CallContext,
		request: ServiceRequest,
		consume: (response: Response) => Promise<Result>
	): Promise<Result> {
		const { method, path, body, timeoutMs, signal } = request;
		const bearer = await token();
		const exchange = this.#describe(request);
		const endCall = trace.beginCall(exchange);
		const timeOut = abortAfter(timeoutMs, signal);
		let status: number | null = null;
		let has_failed = false;
		try {
			const response = await fetch(this.address + path, {
				method,
				body: body === undefined ? undefined : JSON.stringify(body),
				headers: {
					accept: 'application/json',
					'x-correlation-id': correlationId,
					traceparent: traceparent(correlationId),
					...(body !== undefined && { 'content-type': 'application/json' }),
					...(bearer && { authorization: `Bearer ${bearer}` })
				},
				// A redirect is a gateway's sign-in page, and no place to send a token.
				redirect: 'manual',
				signal: timeOut.signal
			});
			status = response.status;
			if (response.ok) return await consume(response);
			throw new ServiceFault('refused', { ...exchange, status, body: await response.text() });
		} catch (cause) {
			has_failed = true;
			// Some gateways echo the request's headers.
			if (cause instanceof ServiceFault && bearer)
				cause.exchange.body &&= cause.exchange.body.replaceAll(bearer, '[token]');
			if (cause instanceof ServiceFault || signal?.aborted) throw cause;
			throw new ServiceFault('unreachable', { ...exchange, problem: explain(cause) });
		} finally {
			timeOut.cancel();
			endCall({ status, has_failed });
		}
	}

	#describe({ method, path }: ServiceRequest): { service: string; method: string; path: string } {
		return { service: this.name, method, path };
	}
}

/** By hand, because Node 20 can garbage-collect a time-out that only `AbortSignal.any` refers to. */
function abortAfter(
	timeoutMs: number,
	signal: AbortSignal | undefined
): { signal: AbortSignal; cancel(): void } {
	signal?.throwIfAborted();
	const controller = new AbortController();
	const timer = setTimeout(() => controller.abort(new Error('Timed out')), timeoutMs);
	signal?.addEventListener('abort', () => controller.abort());
	return { signal: controller.signal, cancel: () => clearTimeout(timer) };
}

/** The trace id is the correlation ID, so a service that logs only `trace_id` can be searched too. */
function traceparent(correlationId: string): string {
	return `00-${correlationId.replaceAll('-', '').toLowerCase()}-${randomBytes(8).toString('hex')}-01`;
}

export function parseJson(text: string): unknown {
	try {
		return JSON.parse(text);
	} catch {
		return undefined;
	}
}

export function explain(error: unknown): string {
	if (!(error instanceof Error)) return String(error);
	return error.cause ? `${error.message}: ${explain(error.cause)}` : error.message || error.name;
}
