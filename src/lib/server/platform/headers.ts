import { isUuid } from './database';

export const CORRELATION_HEADER = 'x-correlation-id';

/** The caller's own if it is a UUID, and otherwise a new one. */
export function correlationIdFrom(given: unknown): string {
	return typeof given === 'string' && isUuid(given) ? given : crypto.randomUUID();
}

/** Pages get their Content-Security-Policy from SvelteKit, which knows their scripts. */
const ALWAYS = {
	'x-content-type-options': 'nosniff',
	'x-frame-options': 'DENY',
	'referrer-policy': 'same-origin',
	'cross-origin-opener-policy': 'same-origin',
	'cross-origin-resource-policy': 'same-origin',
	'permissions-policy': 'camera=(), geolocation=(), microphone=()'
};

export function addSecurityHeaders({ headers }: Response, origin: string | undefined): void {
	for (const [name, value] of Object.entries(ALWAYS)) headers.set(name, value);
	if (!headers.has('content-security-policy')) {
		headers.set('content-security-policy', "default-src 'none'; frame-ancestors 'none'");
	}
	if (origin?.startsWith('https:')) headers.set('strict-transport-security', 'max-age=31536000');
}
