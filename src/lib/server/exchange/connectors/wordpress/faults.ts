import type { ErrorCode } from '$lib/server/platform/catalogue';
import { AppError, type Exchange } from '$lib/server/platform/errors';
import { z } from '$lib/contract/zod';
import { errorIn, malformedReply, type Answer } from './reply';

const WRONG_LOGIN = ['incorrect_password', 'invalid_username', 'invalid_email'];

const FAULTS = {
	unreachable: [
		'SOURCE_UNREACHABLE',
		'The site did not answer. Check its address and that it is up, then try again.'
	],
	certificate: [
		'SOURCE_UNREACHABLE',
		'A secure connection to the site could not be made. Check its address and its HTTPS certificate.'
	],
	down: ['SOURCE_UNREACHABLE', 'The site is down or has failed. Try again when it is working.'],
	rateLimited: [
		'SOURCE_BUSY',
		'The site is limiting how often it may be called. Wait a few minutes and try again.'
	],
	notWordPress: [
		'SOURCE_MISMATCH',
		'No WordPress site was found at that address. Give the address of the site’s home page.'
	],
	wordPressCom: [
		'SOURCE_MISMATCH',
		'This site uses WordPress.com’s own API, which Tagwright does not support. To look at its tags here, import the file from Tools → Export.'
	],
	apiOff: [
		'SOURCE_MISMATCH',
		'The site’s REST API is turned off for posts or tags. Allow it in the plugin or firewall that blocks it.'
	],
	redirected: [
		'SOURCE_MISMATCH',
		'The site keeps redirecting requests to its REST API. Check its address and its redirect rules.'
	],
	wrongPassword: [
		'SOURCE_SIGN_IN_FAILED',
		'WordPress did not accept the user name and password. Use an application password, made under Users → Profile.'
	],
	// Some versions answer a wrong password exactly as they answer none.
	notSignedIn: [
		'SOURCE_SIGN_IN_FAILED',
		'WordPress did not accept the user name and password. Use an application password, made under Users → Profile; if you did, ask the site’s host to pass the Authorization header on to WordPress.'
	],
	passwordsOff: [
		'SOURCE_SIGN_IN_FAILED',
		'Application passwords are turned off on the site. Serve it over HTTPS, and allow them in any security plugin.'
	],
	gated: [
		'SOURCE_SIGN_IN_FAILED',
		'The site’s web server asks for a password of its own. Ask the site’s host to exempt the REST API.'
	],
	firewall: [
		'SOURCE_FORBIDDEN',
		'A firewall in front of the site refused the request. Ask the site’s host to let Tagwright use the REST API.'
	],
	forbidden: [
		'SOURCE_FORBIDDEN',
		'The WordPress account may not edit these posts. Use an account with the Editor or Administrator role.'
	]
} satisfies Record<string, [ErrorCode, string]>;

export function fault(name: keyof typeof FAULTS, exchange?: Exchange): AppError {
	const [code, problem] = FAULTS[name];
	const error = new AppError(code, { problem });
	return exchange ? error.causedBy(exchange) : error;
}

export function crossSiteRedirect({ origin }: URL, exchange: Exchange): AppError {
	const problem = `The site points to ${origin}, where the password is not sent. If that is your site, give that address.`;
	return new AppError('SOURCE_MISMATCH', { problem }).causedBy(exchange);
}

/** Asking for drafts without the right to is a 400, which holds the real status. */
const refusedStatus = z.object({
	details: z.object({ status: z.object({ data: z.object({ status: z.number() }) }) })
});

/** What a failing answer means for the user. */
export function faultIn(answer: Answer): AppError {
	const { exchange } = answer;
	const error = errorIn(answer);
	const status =
		refusedStatus.safeParse(error?.data).data?.details.status.data.status ?? answer.status;
	if (error && WRONG_LOGIN.includes(error.code)) return fault('wrongPassword', exchange);
	if (error?.code.startsWith('application_passwords_')) return fault('passwordsOff', exchange);
	if (status === 429) return fault('rateLimited', exchange);
	if (status >= 500 || status === 408) return fault('down', exchange);
	if (status === 401) return fault(error ? 'notSignedIn' : 'gated', exchange);
	if (error?.code === 'rest_no_route' || error?.code === 'rest_disabled') {
		return fault('apiOff', exchange);
	}
	if (status === 403) return fault(error ? 'forbidden' : 'firewall', exchange);
	return malformedReply(answer);
}
