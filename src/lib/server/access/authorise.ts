import type { RequestEvent } from '@sveltejs/kit';
import type { SignInKind } from '$lib/contract/me';
import { requireRole } from '$lib/server/platform/actor';
import { AppError } from '$lib/server/platform/errors';
import { redirectTo } from './flow';
import { requireSameSiteWrite } from './guards';
import { tokenOfKey, type Identify } from './identity';

const API = /^\/(api|services)(\/|$)/;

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
	const endpoint = locals.match?.endpoint;
	if (endpoint?.access === 'public') {
		requireSameSiteWrite(request, app.settings.ORIGIN);
		return requireSignInFor(endpoint.manages, app.signInKind);
	}
	const isSigningIn = app.signInKind !== 'none' && route.id?.startsWith('/auth/');
	const identity = isSigningIn
		? null
		: await identify(event).catch((error) => asStranger(event, error));
	requireSameSiteWrite(request, app.settings.ORIGIN);
	if (isSigningIn) return;

	if (!identity) {
		if (isApiPath(url.pathname)) throw new AppError('SIGN_IN_REQUIRED');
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
		actorNow: async () => (await identify(event))?.actor ?? null,
		tenantId: actor.tenantId,
		log: locals.log.child({ userId: actor.id })
	});
	if (!endpoint) return;

	requireRole(actor, endpoint.access);
	if (endpoint.manages && actor.isKey) throw new AppError('KEY_NOT_ALLOWED');
	requireSignInFor(endpoint.manages, app.signInKind);
	await app.prepareTenant(actor.tenantId);
	if (!endpoint.isPolled && token !== tokenOfKey) await app.tagService?.noteActivity(locals);
}

function requireSignInFor(managed: 'people' | 'keys' | undefined, kind: SignInKind): undefined {
	if (managed === 'people' && kind !== 'invitations') throw new AppError('INVITATIONS_OFF');
	if (managed === 'keys' && kind === 'none') throw new AppError('KEYS_NEED_SIGN_IN');
}

/** A page cannot show an error payload. The sign-in meets the same fault, and has a page for it. */
function asStranger({ url, locals }: RequestEvent, error: unknown): null {
	if (locals.app.signInKind === 'none' || isApiPath(url.pathname)) throw error;
	return null;
}
