import type { RequestEvent } from '@sveltejs/kit';

export const SIGN_IN_COOKIE = 'tagwright';

export type CookieEvent = Pick<RequestEvent, 'url' | 'locals' | 'cookies'>;

export function ownOrigin({ url, locals }: CookieEvent): string {
	return locals.app.settings.ORIGIN ?? url.origin;
}

/** An HttpOnly cookie. Over https, its prefix keeps a sibling domain from planting one. */
export class PrivateCookie {
	readonly #name: string;
	readonly #options;

	constructor(
		private readonly event: CookieEvent,
		name: string
	) {
		const secure = ownOrigin(event).startsWith('https:');
		this.#name = secure ? `__Host-${name}` : name;
		// Lax, because the provider's redirect back to us must carry it.
		this.#options = { path: '/', httpOnly: true, sameSite: 'lax', secure } as const;
	}

	get(): string | undefined {
		return this.event.cookies.get(this.#name);
	}

	set(value: string, maxAge?: number): void {
		this.event.cookies.set(this.#name, value, { ...this.#options, maxAge });
	}

	take(): string | undefined {
		const value = this.get();
		this.event.cookies.delete(this.#name, this.#options);
		return value;
	}
}
