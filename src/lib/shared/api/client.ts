import type { Failure, Reply } from '$lib/contract/envelope';
import { PAGE_HEADER, type UNANSWERED_CODES } from '$lib/contract/support';
import { pageStays } from './leaving';

type Scalar = string | number | boolean;

/** An array repeats its name; null, undefined and '' are left out. */
export type Params<Name extends PropertyKey = string> = {
	[Key in Name]?: Scalar | readonly Scalar[] | null;
};

export interface CallOptions {
	/** The values of the names in the route's braces. */
	path?: Record<string, string>;
	params?: Params;
	/** A `Blob` is sent as it is, and anything else as JSON. */
	body?: unknown;
	signal?: AbortSignal;
	idempotencyKey?: string;
	/** Lets the request outlive its page. */
	keepalive?: boolean;
}

export type BodyReader = (body: ReadableStream<Uint8Array>) => Promise<void>;

export type Route = keyof App.Api;
export type Result<R extends Route> = App.Api[R]['result'];

/** `Field`, unless the endpoint takes nothing there. */
type Needed<Value, Field> = [Value] extends [never] ? unknown : Field;

export type OptionsFor<R extends Route, Types extends App.Api[Route] = App.Api[R]> = Omit<
	CallOptions,
	'path' | 'params' | 'body'
> & { params?: Params<Types['query'] | 'page' | 'size' | 'sort'> } & Needed<
		Types['path'],
		{ path: Record<Types['path'], string> }
	> &
	Needed<Types['body'], { body: Types['body'] }>;

/** A failure that the browser made up, and the server knows nothing of. */
export interface Unanswered extends Failure {
	errorCode: (typeof UNANSWERED_CODES)[number];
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

/** For a record that can go while its page is open. It takes an error, or the failure in one. */
export function isNotFound(reason: unknown): boolean {
	const failure = reason instanceof ApiError ? reason.failure : reason;
	return isFailure(failure) && failure.errorCode.endsWith('_NOT_FOUND');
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

/**
 * Calls a route such as `GET /api/tags/{id}`, and gives the whole body. Every failure, also one
 * while `read` reads, is thrown as an `ApiError`. Only contracts that are not ours need it directly.
 */
export async function call<Body>(
	route: string,
	options: CallOptions = {},
	read: (response: Response) => Promise<Body> = readJson
): Promise<Body> {
	const { params, signal, idempotencyKey, keepalive } = options;
	const [method, template = ''] = route.split(' ');
	const path = template.replace(/\{(\w+)\}/g, (_, name) =>
		encodeURIComponent(options.path?.[name] ?? '')
	);
	// Minted here, so that a request whose answer is lost can still be found in the server's log.
	const correlationId = newUuid();
	const headers = new Headers({
		'x-correlation-id': correlationId,
		[PAGE_HEADER]: location.pathname
	});
	if (idempotencyKey) headers.set('idempotency-key', idempotencyKey);
	const file = options.body instanceof Blob && options.body;
	if (method !== 'GET')
		headers.set('content-type', file ? 'application/octet-stream' : 'application/json');
	const init = { method, headers, body: file || JSON.stringify(options.body), signal, keepalive };

	let status = 0;
	let body: unknown;
	try {
		const response = await fetch(withParams(path, params), init);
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
		? (['UNREADABLE_RESPONSE', `The server’s answer could not be read (HTTP ${status}).`] as const)
		: ([
				'NETWORK_ERROR',
				'Tagwright cannot be reached. Check your connection and try again.'
			] as const);
	const isRetryable = status < 400 || status >= 500 || status === 408 || status === 429;
	const attempt = `${method} ${path}: ${status ? `HTTP ${status}` : 'no answer'}`;
	const failure: Unanswered = { errorCode, userMessage, correlationId, isRetryable, attempt };
	throw new ApiError(failure, status);
}

/** Calls one of the console's endpoints. It gives a page whole, and of any other reply its `data`. */
export async function api<R extends Route>(
	route: R,
	...[options]: object extends OptionsFor<R> ? [OptionsFor<R>?] : [OptionsFor<R>]
): Promise<Result<R>> {
	const reply = await call<Reply<unknown>>(route, options as CallOptions);
	return ('page' in reply ? reply : reply.data) as Result<R>;
}
