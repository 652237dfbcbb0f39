import { setTimeout as sleep } from 'node:timers/promises';
import { AppError, type Exchange } from '$lib/server/platform/errors';
import { explain, parseJson } from '$lib/server/platform/service-client';
import type { ConnectorContext } from '../connector';
import { isSameSite, portOf, refuseWordPressCom } from './address';
import { fault, crossSiteRedirect } from './faults';
import { isRateLimited, retryAfter, type RateLimit } from './rate-limit';
import { malformedReply, type Reply } from './reply';

const READ_TIMEOUT_MS = 30_000;
/** Each of a batch's saves runs all of the site's plugins. */
const WRITE_TIMEOUT_MS = 120_000;
const LARGEST_REPLY = 32 * 1024 * 1024;
const LONGEST_KEPT_BODY = 4_000;
const MOST_REDIRECTS = 4;
const BACK_OFF_MS = [100, 400];
const RETRY_WINDOW_MS = 10_000;
const TRANSIENT_STATUSES = [408, 502, 503, 504];

export interface Login {
	url: string;
	user: string;
	password: string;
}

export interface Call {
	method: 'GET' | 'POST' | 'DELETE';
	url: URL;
	body?: unknown;
	/** Sends no password, while it is not known whether the site is WordPress. */
	isAnonymous?: boolean;
}

/** Makes every HTTP call to a site. It gives a reply of any status, and throws when there is none. */
export class Connection {
	readonly #basic: string;
	readonly #secrets: string[];

	constructor(
		{ user, password }: Login,
		private readonly context: ConnectorContext,
		private readonly rateLimit: RateLimit
	) {
		this.#basic = Buffer.from(`${user}:${password}`).toString('base64');
		// WordPress shows a password in groups of four, and ignores the spaces.
		this.#secrets = [this.#basic, password, password.replaceAll(' ', '')].filter(Boolean);
		for (const secret of this.#secrets) context.trace.secrets.add(secret);
	}

	/** A write is sent once. What it would save may be out of date after a wait. */
	async send(call: Call): Promise<Reply> {
		if (call.method !== 'GET') return this.#follow(call);
		for (let waits = 0; ; waits++) {
			const reply = await this.#read(call);
			if (!isRateLimited(reply)) return reply;
			await this.rateLimit.wait(reply, waits);
		}
	}

	async #read(call: Call): Promise<Reply> {
		const deadline = Date.now() + RETRY_WINDOW_MS;
		for (const backOff of BACK_OFF_MS) {
			const outcome = await this.#follow(call).catch((error: unknown) => {
				if (error instanceof AppError && error.code === 'SOURCE_UNREACHABLE') return error;
				throw error;
			});
			const isLost = outcome instanceof AppError;
			if (!isLost && !TRANSIENT_STATUSES.includes(outcome.status)) return outcome;
			const pause = (!isLost && retryAfter(outcome)) || backOff;
			if (Date.now() + pause > deadline) return isLost ? Promise.reject(outcome) : outcome;
			const upstream = isLost ? outcome.upstream : outcome.exchange;
			this.context.log.warn({ upstream }, 'A call to WordPress failed, and is retried');
			await sleep(pause);
		}
		return this.#follow(call);
	}

	/** The address that a reply names, if it is allowed and is still the same site. */
	redirectTarget(reply: Reply, address: string): URL {
		if (!URL.canParse(address, reply.url.href)) throw malformedReply(reply);
		const url = new URL(address, reply.url);
		if (!/^https?:$/.test(url.protocol) || url.username || url.password)
			throw malformedReply(reply);
		refuseWordPressCom(url, reply.exchange);
		this.context.requireHost(url.hostname, portOf(url));
		if (!isSameSite(reply.url, url)) throw crossSiteRedirect(url, reply.exchange);
		return url;
	}

	/** Some gateways and error pages echo the request's headers. */
	redact(text: string): string {
		const forms = this.#secrets.flatMap((secret) => [secret, secret.replaceAll('/', '\\/')]);
		return forms.reduce((rest, secret) => rest.replaceAll(secret, '[hidden]'), text);
	}

	async #follow(call: Call): Promise<Reply> {
		let reply = await this.#attempt(call);
		for (let hops = 0; ; hops++) {
			const location = reply.headers.get('location');
			if (!location || reply.status < 300 || reply.status >= 400) return reply;
			const url = this.redirectTarget(reply, location);
			if (!isSameSite(call.url, url)) throw crossSiteRedirect(url, reply.exchange);
			// Only 307 and 308 say that a write was not carried out.
			const mayRepeat = call.method === 'GET' || reply.status === 307 || reply.status === 308;
			if (!mayRepeat || hops === MOST_REDIRECTS) throw fault('redirected', reply.exchange);
			reply = await this.#attempt({ ...call, url });
		}
	}

	async #attempt({ method, url, body, isAnonymous }: Call): Promise<Reply> {
		this.context.requireHost(url.hostname, portOf(url));
		const request = { service: 'WordPress', method, path: this.redact(pathOf(url)) };
		const endCall = this.context.trace.beginCall(request);
		let reply: Reply | undefined;
		try {
			const response = await fetch(url, {
				method,
				body: body === undefined ? undefined : JSON.stringify(body),
				headers: {
					accept: 'application/json',
					'user-agent': 'Tagwright',
					'x-correlation-id': this.context.correlationId,
					...(body !== undefined && { 'content-type': 'application/json' }),
					...(!isAnonymous && { authorization: `Basic ${this.#basic}` })
				},
				redirect: 'manual',
				signal: AbortSignal.timeout(method === 'GET' ? READ_TIMEOUT_MS : WRITE_TIMEOUT_MS)
			});
			const { status, headers } = response;
			const text = await textOf(response, { ...request, status });
			const exchange = { ...request, status, body: this.redact(text).slice(0, LONGEST_KEPT_BODY) };
			reply = { url, status, headers, json: parseJson(text), exchange };
			return reply;
		} catch (cause) {
			if (cause instanceof AppError) throw cause;
			const problem = this.redact(explain(cause));
			const name = /certificate|SSL routines/i.test(problem) ? 'certificate' : 'unreachable';
			throw fault(name, { ...request, problem });
		} finally {
			endCall({ status: reply?.status ?? null, has_failed: !reply || reply.status >= 400 });
		}
	}
}

function pathOf({ pathname, search }: URL): string {
	return pathname + search.replaceAll('%2F', '/').replaceAll('%2C', ',');
}

async function textOf({ body }: Response, exchange: Exchange): Promise<string> {
	const chunks: Uint8Array[] = [];
	let bytes = 0;
	const reader = body?.getReader();
	for (let chunk; (chunk = (await reader?.read())?.value);) {
		bytes += chunk.length;
		if (bytes > LARGEST_REPLY) {
			reader?.cancel().catch(() => {});
			throw new AppError('SOURCE_FAILED').causedBy({ ...exchange, problem: 'too large a reply' });
		}
		chunks.push(chunk);
	}
	// This also drops the byte order mark that a carelessly saved plugin puts before the JSON.
	return new TextDecoder().decode(Buffer.concat(chunks));
}
