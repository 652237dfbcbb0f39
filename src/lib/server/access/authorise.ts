import type { RequestEvent } from '@sveltejs/kit';
import { AppError } from '$lib/server/platform/errors';
import { redirectTo } from './flow';
import { requireSameSiteWrite } from './guards';
import type { Identify } from './identity';
import { requireAccess } from './route-access';

const PROBE = /^(\/services\/\w+)?\/(livez|readyz)$|^\/services\/msr\/(health|readiness)$/;
const API = /^\/(api|services)(\/|$)/;
const WATCHING = /^\/api\/(tag-service|events)/;

export function isApiPath(path: string): boolean {
	return API.test(path);
}

/** Finds the caller, and refuses what they may not do. A page asked for by no one leads to sign-in. */
export async function authorise(
	event: RequestEvent,
	identify: Identify
): Promise<Response | undefined> {
	const { request, url, route, locals } = event;
	const { app } = locals;
	if (route.id && PROBE.test(url.pathname)) return;
	const isSigningIn = app.signIns && route.id?.startsWith('/auth/');
	const identity = isSigningIn
		? null
		: await identify(event).catch((error) => asStranger(event, error));
	requireSameSiteWrite(request, app.settings.ORIGIN);
	if (isSigningIn) return;

	// The route's id counts too, because a path can be spelt with escapes.
	const isApi = isApiPath(url.pathname) || isApiPath(route.id ?? '');
	if (!identity) {
		if (isApi) throw new AppError('SIGN_IN_REQUIRED');
		// A missing icon is no reason to start a sign-in.
		if (!route.id && !url.pathname.startsWith('/aoh')) throw new AppError('ROUTE_NOT_FOUND');
		return redirectTo(
			`/auth/sign-in?${new URLSearchParams({ return_to: url.pathname + url.search })}`
		);
	}
	const { actor, token } = identity;
	Object.assign(locals, {
		actor,
		token,
		actorNow: async () => (await identify(event).catch(() => null))?.actor ?? null,
		tenantId: actor.tenantId,
		log: locals.log.child({ userId: actor.id })
	});
	if (!isApi) return;

	// No record has a NUL in its id, and PostgreSQL would fail on one.
	if (!route.id || !isApiPath(route.id) || url.pathname.includes('%00'))
		throw new AppError('ROUTE_NOT_FOUND');
	requireAccess(actor, request.method, route.id);
	await app.prepareTenant(actor.tenantId);
	// An idle tab that watches the status or the events is not someone working.
	if (!WATCHING.test(route.id)) await app.tagService?.noteActivity(locals);
}

/** A page cannot show an error payload. The sign-in meets the same fault, and has a page for it. */
function asStranger({ url, locals }: RequestEvent, error: unknown): null {
	if (!locals.app.signIns || isApiPath(url.pathname)) throw error;
	return null;
}
