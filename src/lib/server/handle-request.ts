import { json, type Handle, type HandleServerError, type RequestEvent } from '@sveltejs/kit';
import { authorise, isApiPath } from './access/authorise';
import type { Identify } from './access/identity';
import { matchRoute } from './api/router';
import type { Application } from './application';
import { backendPayload } from './platform/backend-payload';
import { AppError, report } from './platform/errors';
import { addSecurityHeaders, CORRELATION_HEADER, correlationIdFrom } from './platform/headers';
import { abandonmentCheck } from './platform/http';
import { endRequestTrace } from './support/request-trace';

const PLATFORM_CONTRACT = /^\/services(\/|$)/;
const LONGEST_LOGGED_PATH = 500;
const STRANGERS_LOGGED_PER_MINUTE = 100;

/** Gives each request its correlation ID and its caller, and turns any failure into one payload. */
export async function handleRequest(
	app: Application,
	identify: Identify,
	{ event, resolve }: Parameters<Handle>[0]
): Promise<Response> {
	const { request, url } = event;
	const correlationId = correlationIdFrom(request.headers.get(CORRELATION_HEADER));
	const path = url.pathname.slice(0, LONGEST_LOGGED_PATH);
	const log = app.log.child({ correlationId, method: request.method, path });
	const started = performance.now();
	const { db, worker, translate } = app;
	const trace = app.traces.begin('request', correlationId);
	const context = { app, db, worker, translate, log, correlationId, trace };
	const locals = Object.assign(event.locals, context, {
		stopIfAbandoned: abandonmentCheck(event),
		isFlood: () => !event.locals.actor && countStranger(app)
	});

	let response: Response;
	try {
		locals.match = matchRoute(request.method, url.pathname);
		response = (await authorise(event, identify)) ?? (await resolve(event, { preload }));
		rethrowFailure(event, response);
		if (request.method === 'HEAD') response = await withoutBody(response);
		const line = { status: response.status, ms: Math.round(performance.now() - started) };
		const isRead = request.method === 'GET' || locals.match?.endpoint?.isRead;
		locals.log[isRead || !locals.actor ? 'debug' : 'info'](line, 'Answered');
	} catch (error) {
		const { status, failure } = report(await app.disk.explain(error), locals);
		const isForService = PLATFORM_CONTRACT.test(url.pathname);
		const diagnosis = error instanceof AppError ? error.diagnosis : undefined;
		response = json(isForService ? backendPayload(request, failure, diagnosis) : failure, {
			status
		});
	}
	endRequestTrace(event, response.status);
	response.headers.set(CORRELATION_HEADER, correlationId);
	if (isApiPath(url.pathname)) response.headers.set('cache-control', 'no-store');
	if (response.status === 401) response.headers.set('www-authenticate', 'Bearer');
	addSecurityHeaders(response, app.settings.ORIGIN);
	return response;
}

/** Counts a refusal of someone unknown, who must not be able to fill the disk. True past the limit. */
function countStranger({ minuteCounts, log }: Application): boolean {
	const excess = minuteCounts.add('refused strangers') - STRANGERS_LOGGED_PER_MINUTE;
	if (excess === 1)
		log.warn('More callers without a sign-in were refused this minute than are logged');
	return excess > 0;
}

/** SvelteKit catches what a route throws; this hands it back to `handleRequest`. */
export const keepThrown: HandleServerError = ({ error, event, status }) => {
	// These two are its own refusals: of an unknown page, and of a POST to a page.
	if (status !== 404 && status !== 405) event.locals.thrown = error;
};

function rethrowFailure({ locals, request }: RequestEvent, response: Response): void {
	if ('thrown' in locals) throw locals.thrown;
	if (response.status === 405) throw new AppError('METHOD_NOT_ALLOWED', { method: request.method });
}

/** Nobody will read it, and a streamed body goes on being made until it is cancelled. */
async function withoutBody(response: Response): Promise<Response> {
	await response.body?.cancel();
	return new Response(null, response);
}

/** Naming every chunk would make a Link header longer than proxies accept. */
function preload({ type, path }: { type: string; path: string }): boolean {
	return type === 'css' || path.includes('/entry/');
}
