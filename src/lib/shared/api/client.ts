import type { Failure, Page, Reply } from '$lib/contract/envelope';
import { PAGE_HEADER } from '$lib/contract/support';
import { pageStays } from './leaving';

type Scalar = string | number | boolean;

/** An array repeats its name; null, undefined and '' are left out. */
export type Params = Record<string, Scalar | readonly Scalar[] | null | undefined>;

export interface CallOptions {
	params?: Params;
	signal?: AbortSignal;
	idempotencyKey?: string;
	/** Lets the request outlive its page. */
	keepalive?: boolean;
}

export type BodyReader = (body: ReadableStream<Uint8Array>) => Promise<void>;

/** A failure that the browser made up, and the server knows nothing of. */
export interface Unanswered extends Failure {
	/** What was asked for, and what came back. */
	attempt: string;
}

export class ApiError extends Error {
	constructor(
		readonly failure: Failure,
		/** 0 when no answer came. */
		readonly status = 0
	) {
		super(failure.userMessage);
	}
}

export function isMissing(error: unknown): boolean {
	return error instanceof ApiError && error.status === 404;
}

/** A version 4 UUID. `crypto.randomUUID` is missing from pages served over plain HTTP. */
export function newUuid(): string {
	const bytes = crypto.getRandomValues(new Uint8Array(16));
	const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
	return hex.replace(/(.{8})(.{4}).(.{3}).(.{3})/, '$1-$2-4$3-8$4-');
}

export function withParams(path: string, params: Params = {}): string {
	const search = new URLSearchParams();
	for (const [name, values] of Object.entries(params)) {
		for (const value of [values ?? []].flat()) if (value !== '') search.append(name, `${value}`);
	}
	return search.size > 0 ? `${path}?${search}` : path;
}

function isFailure(body: unknown): body is Failure {
	return typeof (body as Failure | undefined)?.userMessage === 'string';
}

let leavesToSignIn = (): boolean => false;

/** The handler returns true when it leaves the page, and the refused call then never settles. */
export function onSignInRequired(handler: () => boolean): void {
	leavesToSignIn = handler;
}

function readJson<Body>(response: Response): Promise<Body> {
	return response.status === 204 ? Promise.resolve({} as Body) : response.json();
}

async function call<Body>(
	path: string,
	init: RequestInit,
	options: CallOptions,
	read: (response: Response) => Promise<Body> = readJson
): Promise<Body> {
	const { params, signal, idempotencyKey, keepalive } = options;
	// Minted here, so that a request whose answer is lost can still be found in the server's log.
	const correlationId = newUuid();
	const headers = new Headers(init.headers);
	headers.set('x-correlation-id', correlationId);
	headers.set(PAGE_HEADER, location.pathname);
	if (idempotencyKey) headers.set('idempotency-key', idempotencyKey);

	let status = 0;
	let body: unknown;
	try {
		const response = await fetch(withParams(path, params), { ...init, headers, signal, keepalive });
		status = response.status;
		body = await (response.ok ? read(response) : response.json());
		if (response.ok) return body as Body;
	} catch {
		await pageStays();
		signal?.throwIfAborted();
	}
	if (isFailure(body)) {
		const isSignedOut = body.errorCode === 'SIGN_IN_REQUIRED' && !keepalive;
		if (isSignedOut && leavesToSignIn()) await new Promise(() => {});
		throw new ApiError(body, status);
	}

	// Without our own payload, the network or a proxy failed.
	const [errorCode, userMessage] = status
		? ['UNREADABLE_RESPONSE', `The server’s answer could not be read (HTTP ${status}).`]
		: ['NETWORK_ERROR', 'Tagwright cannot be reached. Check your connection and try again.'];
	const isRetryable = status < 400 || status >= 500 || status === 408 || status === 429;
	const attempt = `${init.method ?? 'GET'} ${path}: ${status ? `HTTP ${status}` : 'no answer'}`;
	const failure: Unanswered = { errorCode, userMessage, correlationId, isRetryable, attempt };
	throw new ApiError(failure, status);
}

async function send<Data>(
	path: string,
	body: BodyInit,
	type: string,
	options: CallOptions,
	method = 'POST'
): Promise<Data> {
	const init = { method, body, headers: { 'content-type': type } };
	return (await call<Reply<Data>>(path, init, options)).data;
}

/** The browser's one way to the server. Every failure is thrown as an `ApiError`. */
export const api = {
	async get<Data>(path: string, options: CallOptions = {}): Promise<Data> {
		return (await call<Reply<Data>>(path, {}, options)).data;
	},
	reply<Data>(path: string, options: CallOptions = {}): Promise<Reply<Data>> {
		return call(path, {}, options);
	},
	page<Row>(path: string, options: CallOptions = {}): Promise<Page<Row>> {
		return call(path, {}, options);
	},
	download(path: string, options: CallOptions = {}): Promise<Blob> {
		return call(path, {}, options, (response) => response.blob());
	},
	/** Hands the body to `read` while it arrives. If it breaks off, the call fails like any other. */
	stream(path: string, read: BodyReader, options: CallOptions = {}): Promise<void> {
		return call(path, {}, options, ({ body }) => read(body ?? new Blob().stream()));
	},
	post<Data>(path: string, body: unknown = {}, options: CallOptions = {}): Promise<Data> {
		return send(path, JSON.stringify(body), 'application/json', options);
	},
	put<Data>(path: string, body: unknown, options: CallOptions = {}): Promise<Data> {
		return send(path, JSON.stringify(body), 'application/json', options, 'PUT');
	},
	patch<Data>(path: string, body: unknown, options: CallOptions = {}): Promise<Data> {
		return send(path, JSON.stringify(body), 'application/json', options, 'PATCH');
	},
	async delete(path: string, options: CallOptions = {}): Promise<void> {
		await call(path, { method: 'DELETE' }, options);
	},
	upload<Data>(path: string, file: Blob, options: CallOptions = {}): Promise<Data> {
		return send(path, file, 'application/octet-stream', options);
	}
};
