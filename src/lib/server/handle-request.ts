import { json, type Handle, type HandleServerError, type RequestEvent } from '@sveltejs/kit';
import type { Failure } from '$lib/contract/envelope';
import type { Application } from './application';
import type { Actor } from './platform/actor';
import { isUuid } from './platform/database';
import { AppError, report } from './platform/errors';
import { requireLocalCaller, requireSameSiteWrite } from './platform/guards';

const PROBE = /^(\/services\/\w+)?\/(livez|readyz)$|^\/services\/msr\/(health|readiness)$/;
const API = /^\/(api|services)(\/|$)/;
const PLATFORM_CONTRACT = /^\/services(\/|$)/;

/** Gives each request its correlation ID and its caller, and turns any failure into one payload. */
export async function handleRequest(
	app: Application,
	actor: Actor,
	{ event, resolve }: Parameters<Handle>[0]
): Promise<Response> {
	const { request, url } = event;
	const given = request.headers.get('x-correlation-id') ?? '';
	const correlationId = isUuid(given) ? given : crypto.randomUUID();
	const log = app.log.child({ correlationId, method: request.method, path: url.pathname });
	const started = performance.now();
	const { db, worker } = app;
	Object.assign(event.locals, {
		app,
		db,
		worker,
		log,
		actor,
		tenantId: actor.tenantId,
		token: app.serviceToken,
		sharesTags: app.tagSharing !== undefined,
		correlationId
	});

	let response: Response;
	try {
		await admit(event);
		response = await resolve(event, { preload });
		rethrowFailure(event, response);
		const line = { status: response.status, ms: Math.round(performance.now() - started) };
		log[request.method === 'GET' ? 'debug' : 'info'](line, 'Answered');
	} catch (error) {
		const { status, failure } = report(error, { log, correlationId, translate: app.translate });
		const isForService = PLATFORM_CONTRACT.test(url.pathname);
		response = json(isForService ? backendPayload(failure) : failure, { status });
	}
	response.headers.set('x-correlation-id', correlationId);
	if (API.test(url.pathname)) response.headers.set('cache-control', 'no-store');
	return response;
}

/** SvelteKit catches what a route throws; this hands it back to `handleRequest`. */
export const keepThrown: HandleServerError = ({ error, event, status }) => {
	if (status !== 404) event.locals.thrown = error;
};

async function admit({ request, url, route, locals }: RequestEvent): Promise<void> {
	const { app, tenantId } = locals;
	if (route.id && PROBE.test(url.pathname)) return;
	requireLocalCaller(request, app.settings.ORIGIN);
	requireSameSiteWrite(request, app.settings.ORIGIN);
	if (!API.test(url.pathname)) return;
	// No record has a NUL in its id, and PostgreSQL would fail on one.
	if (!route.id || !API.test(route.id) || url.pathname.includes('%00'))
		throw new AppError('ROUTE_NOT_FOUND');
	await app.prepareTenant(tenantId);
	// An idle tab that watches the status is not someone working.
	if (!route.id.startsWith('/api/tag-service')) await app.tagSharing?.noteActivity(locals);
}

function rethrowFailure({ locals, request }: RequestEvent, response: Response): void {
	if ('thrown' in locals) throw locals.thrown;
	if (response.status === 405) throw new AppError('METHOD_NOT_ALLOWED', { method: request.method });
}

/** Naming every chunk would make a Link header longer than proxies accept. */
function preload({ type, path }: { type: string; path: string }): boolean {
	return type === 'css' || path.includes('/entry/');
}

/** The form in which the platform's services fail. */
function backendPayload({ correlationId, errorCode, userMessage, details }: Failure): object {
	const timestamp = new Date().toISOString();
	return { timestamp, correlationId, errorCode, errorMessage: userMessage, details };
}
