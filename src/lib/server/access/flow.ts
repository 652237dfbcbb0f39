import type { RequestEvent } from '@sveltejs/kit';
import { randomNonce, randomPKCECodeVerifier, randomState } from 'openid-client';
import { z } from 'zod';
import { AppError, report } from '$lib/server/platform/errors';
import { hashOf } from '$lib/server/platform/secrets';
import { parseJson } from '$lib/server/platform/service-client';
import { actorFrom } from './claims';
import { ownOrigin, PrivateCookie, SIGN_IN_COOKIE } from './cookies';
import { endLinkSignIn } from './link-sign-in';
import type { Provider } from './provider';
import type { SignIns } from './sign-ins';

const CALLBACK = '/auth/callback';
const SIGNED_OUT = '/auth/signed-out';
const LINK_NEEDED = `${SIGNED_OUT}?needs=link`;
const HOME = '/aoh';
const CHALLENGE_SECONDS = 15 * 60;
/** The page to return to travels in a cookie, and browsers drop one past 4 KB. */
const LONGEST_RETURN_PATH = 1_500;
/** Marks a repeated attempt in its state, since a form that expires may have outlasted our cookie. */
const SECOND_TRY = '-again';

const storedChallenge = z.object({
	state: z.string(),
	nonce: z.string(),
	verifier: z.string(),
	returnTo: z.string(),
	asksAgain: z.boolean().optional(),
	/** The hash of the sign-in cookie that the browser had when the attempt began. */
	replaces: z.string().optional()
});

export function redirectTo(location: string): Response {
	return new Response(null, { status: 303, headers: { location, 'cache-control': 'no-store' } });
}

/** Only ever a page of ours, however the address is dressed up. */
export function safeReturnPath(wanted: string | null): string {
	const base = 'http://own.invalid';
	const url = wanted && URL.canParse(wanted, base) ? new URL(wanted, base) : undefined;
	if (url?.origin !== base || !/^\/aoh(\/|$)/.test(url.pathname)) return HOME;
	const paths = [url.pathname + url.search + url.hash, url.pathname];
	return paths.find((path) => encodeURIComponent(path).length <= LONGEST_RETURN_PATH) ?? HOME;
}

/** One for each attempt, so that several tabs can sign in at once. */
function challengeCookie(event: RequestEvent, state: string): PrivateCookie {
	return new PrivateCookie(event, `${SIGN_IN_COOKIE}-${state.replace(/\W/g, '').slice(0, 12)}`);
}

/** These steps are page loads, so a failure leads to a page that explains it. */
async function step(
	event: RequestEvent,
	work: (signIns: SignIns) => Promise<string>
): Promise<Response> {
	const { app, correlationId } = event.locals;
	if (!app.signIns) return redirectTo(app.signInKind === 'none' ? HOME : LINK_NEEDED);
	try {
		return redirectTo(await work(app.signIns));
	} catch (error) {
		const { errorCode } = report(error, event.locals).failure;
		return redirectTo(
			`${SIGNED_OUT}?${new URLSearchParams({ error: errorCode, reference: correlationId })}`
		);
	}
}

/** Gives the provider's address for a new attempt. */
async function startAttempt(
	event: RequestEvent,
	provider: Provider,
	{ returnTo = HOME, asksAgain = false },
	stateEnding = ''
): Promise<string> {
	const challenge = {
		state: randomState() + stateEnding,
		nonce: randomNonce(),
		verifier: randomPKCECodeVerifier()
	};
	const url = await provider.authorizationUrl(ownOrigin(event) + CALLBACK, challenge, asksAgain);
	const replaces = hashOf(new PrivateCookie(event, SIGN_IN_COOKIE).get() ?? '');
	challengeCookie(event, challenge.state).set(
		JSON.stringify({ ...challenge, returnTo, asksAgain, replaces }),
		CHALLENGE_SECONDS
	);
	return url.href;
}

export function beginSignIn(event: RequestEvent): Promise<Response> {
	const query = event.url.searchParams;
	return step(event, ({ provider }) =>
		startAttempt(event, provider, {
			returnTo: safeReturnPath(query.get('return_to')),
			asksAgain: query.get('prompt') === 'login'
		})
	);
}

export function finishSignIn(event: RequestEvent): Promise<Response> {
	return step(event, async ({ provider, store }) => {
		const query = event.url.searchParams;
		const state = query.get('state') ?? '';
		const stored = challengeCookie(event, state).take();
		const challenge = storedChallenge.safeParse(parseJson(stored ?? '')).data;
		// Keycloak says this when its form was left open too long, and expects the client to start again.
		const hasExpired = [query.get('error'), query.get('error_description')].includes(
			'authentication_expired'
		);
		if (hasExpired && !state.endsWith(SECOND_TRY))
			return startAttempt(event, provider, challenge ?? {}, SECOND_TRY);
		if (!challenge) throw new AppError('SIGN_IN_FAILED');
		const grant = await provider.exchangeCode(
			new URL(CALLBACK + event.url.search, ownOrigin(event)),
			challenge
		);
		// Someone with no tenant learns so now, rather than from every page.
		actorFrom(grant.claims, event.locals.app.settings);
		const cookie = new PrivateCookie(event, SIGN_IN_COOKIE);
		const earlier = cookie.get();
		// A sign-in that another tab made meanwhile is spared, because that tab's requests are under way.
		if (earlier && hashOf(earlier) === challenge.replaces)
			await store.replace(earlier, async () => null);
		cookie.set(await store.create(grant));
		return safeReturnPath(challenge.returnTo);
	});
}

/** Ends our side, and gives the address at which the browser ends the provider's. */
export async function signOut(event: RequestEvent): Promise<string> {
	const { signIns, signInKind } = event.locals.app;
	const secret = new PrivateCookie(event, SIGN_IN_COOKIE).take();
	if (signInKind === 'invitations') {
		if (secret) await endLinkSignIn(event, secret);
		return LINK_NEEDED;
	}
	const grant = secret && (await signIns?.store.read(secret));
	if (!signIns || !grant) return SIGNED_OUT;
	await signIns.store.replace(secret, async () => null);
	return (await signIns.provider.signOutUrl(grant, ownOrigin(event) + SIGNED_OUT)) ?? SIGNED_OUT;
}
