import type { RequestEvent } from '@sveltejs/kit';
import { randomNonce, randomPKCECodeVerifier, randomState } from 'openid-client';
import { z } from 'zod';
import { AppError, report } from '$lib/server/platform/errors';
import { parseJson } from '$lib/server/platform/service-client';
import { actorFrom } from './claims';
import { ownOrigin, PrivateCookie, SIGN_IN_COOKIE } from './cookies';
import type { SignIns } from './sign-ins';

const CALLBACK = '/auth/callback';
const SIGNED_OUT = '/auth/signed-out';
const HOME = '/aoh';
const CHALLENGE_SECONDS = 15 * 60;
/** The page to return to travels in a cookie, and browsers drop one past 4 KB. */
const LONGEST_RETURN_PATH = 1_500;

const storedChallenge = z.object({
	state: z.string(),
	nonce: z.string(),
	verifier: z.string(),
	returnTo: z.string()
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
	if (!app.signIns) return redirectTo(HOME);
	try {
		return redirectTo(await work(app.signIns));
	} catch (error) {
		const { errorCode } = report(error, event.locals).failure;
		return redirectTo(
			`${SIGNED_OUT}?${new URLSearchParams({ error: errorCode, reference: correlationId })}`
		);
	}
}

export function beginSignIn(event: RequestEvent): Promise<Response> {
	return step(event, async ({ provider }) => {
		const challenge = {
			state: randomState(),
			nonce: randomNonce(),
			verifier: randomPKCECodeVerifier()
		};
		const asksAgain = event.url.searchParams.get('prompt') === 'login';
		const url = await provider.authorizationUrl(ownOrigin(event) + CALLBACK, challenge, asksAgain);
		const returnTo = safeReturnPath(event.url.searchParams.get('return_to'));
		challengeCookie(event, challenge.state).set(
			JSON.stringify({ ...challenge, returnTo }),
			CHALLENGE_SECONDS
		);
		return url.href;
	});
}

export function finishSignIn(event: RequestEvent): Promise<Response> {
	return step(event, async ({ provider, store }) => {
		const stored = challengeCookie(event, event.url.searchParams.get('state') ?? '').take();
		const challenge = storedChallenge.safeParse(parseJson(stored ?? '')).data;
		if (!challenge) throw new AppError('SIGN_IN_FAILED');
		const grant = await provider.exchangeCode(
			new URL(CALLBACK + event.url.search, ownOrigin(event)),
			challenge
		);
		// Someone with no tenant learns so now, rather than from every page.
		actorFrom(grant.claims, event.locals.app.settings);
		new PrivateCookie(event, SIGN_IN_COOKIE).set(await store.create(grant));
		return safeReturnPath(challenge.returnTo);
	});
}

/** Ends our side, and gives the address at which the browser ends the provider's. */
export async function signOut(event: RequestEvent): Promise<string> {
	const { signIns } = event.locals.app;
	const secret = new PrivateCookie(event, SIGN_IN_COOKIE).take();
	const grant = secret && (await signIns?.store.read(secret));
	if (!signIns || !grant) return SIGNED_OUT;
	await signIns.store.replace(secret, async () => null);
	return (await signIns.provider.signOutUrl(grant, ownOrigin(event) + SIGNED_OUT)) ?? SIGNED_OUT;
}
