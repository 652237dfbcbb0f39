import { invalidField, type Exchange } from '$lib/server/platform/errors';
import { fault } from './faults';

const HAS_SCHEME = /^[a-z][a-z\d+.-]*:\/\//i;
const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;
const PAGE_OF_WORDPRESS = /\/(wp-admin|wp-json|wp-login\.php|index\.php|xmlrpc\.php)(\/.*)?$/i;

/** The site's home page, from whichever of its addresses was pasted. No refusal quotes it. */
export function homePage(pasted: string): URL {
	const text = pasted.trim();
	const hasScheme = HAS_SCHEME.test(text);
	const whole = hasScheme ? text : `https://${text.replace(/^\/\//, '')}`;
	const url = URL.canParse(whole) ? new URL(whole) : undefined;
	// A password with a slash or a hash in it is not parsed as one.
	if (url?.username || url?.password || /:\/\/[^/]*:.*@/.test(whole)) {
		throw invalidField('url', 'Leave the user name and the password out of the address.');
	}
	if (!url || !/^https?:$/.test(url.protocol)) {
		throw invalidField('url', 'Give the site’s address, such as https://example.com.');
	}
	refuseWordPressCom(url);
	if (!hasScheme && LOOPBACK.test(url.hostname)) url.protocol = 'http:';
	return folderOf(url);
}

export function refuseWordPressCom({ hostname }: URL, exchange?: Exchange): void {
	if (/(^|\.)wordpress\.com\.?$/.test(hostname)) throw fault('wordPressCom', exchange);
}

export function folderOf({ origin, pathname }: URL): URL {
	return new URL(`${origin}${pathname.replace(PAGE_OF_WORDPRESS, '').replace(/\/+$/, '')}/`);
}

/** Whether the password for `from` may go to `to`, which can only gain HTTPS or differ by “www.”. */
export function isSameSite(from: URL, to: URL): boolean {
	const bare = ({ hostname }: URL): string => hostname.replace(/^www\./, '');
	const isAsSecure = to.protocol === from.protocol || to.protocol === 'https:';
	return isAsSecure && bare(from) === bare(to) && from.port === to.port;
}

export function portOf({ port, protocol }: URL): number {
	return Number(port || (protocol === 'https:' ? 443 : 80));
}
