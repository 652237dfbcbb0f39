import { AppError } from '$lib/server/platform/errors';
import { isSafeMethod } from '$lib/server/platform/http';
import { isLoopback } from '$lib/server/platform/sign-in-settings';

const PROXY_HEADERS = /^(forwarded|x-forwarded-.+|x-real-ip|via)$/;

function parseAddress(address: string): URL | null {
	return URL.canParse(address) ? new URL(address) : null;
}

/**
 * With nobody signing in, every caller is the administrator. A foreign Host means DNS rebinding,
 * and a proxy would hand that role to whoever can reach it.
 */
export function requireLocalCaller({ headers }: Request, origin: string | undefined): void {
	const asked = parseAddress(`http://${headers.get('host') ?? ''}`);
	const isOurs =
		asked &&
		(isLoopback(asked.hostname) || asked.hostname === parseAddress(origin ?? '')?.hostname);
	if (!isOurs) throw new AppError('FOREIGN_HOST');
	if ([...headers.keys()].some((name) => PROXY_HEADERS.test(name))) {
		throw new AppError('FORWARDED_REQUEST');
	}
}

/** Browsers say where a request comes from; scripts send neither header, and pass. */
export function requireSameSiteWrite(
	{ headers, method }: Request,
	origin: string | undefined
): void {
	if (isSafeMethod(method)) return;
	const site = headers.get('sec-fetch-site');
	const from = headers.get('origin');
	const foreignSite = site === 'cross-site' || site === 'same-site';
	const foreignOrigin =
		from !== null && from !== origin && parseAddress(from)?.host !== headers.get('host');
	if (foreignSite || foreignOrigin) throw new AppError('CROSS_SITE_WRITE');
}
