import type { Database } from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';
import type { Settings } from '$lib/server/platform/settings';
import { actorFrom } from './claims';
import { PrivateCookie, SIGN_IN_COOKIE } from './cookies';
import { bearerIn, type Identify, type Identity } from './identity';
import { Provider, type Grant } from './provider';
import { SignInStore } from './sign-in-store';

/** A token is renewed this long before its end, so that it does not expire on its way to a service. */
const RENEW_AHEAD_MS = 30_000;

/** Knows callers by their bearer token or their cookie. It exists only when `IAM_URL` is set. */
export class SignIns {
	readonly provider: Provider;
	readonly store: SignInStore;
	readonly #renewals = new Map<string, Promise<Grant | null>>();

	constructor(
		private readonly settings: Settings,
		db: Database,
		renewalDb: Database
	) {
		this.provider = new Provider(settings);
		this.store = new SignInStore(db, renewalDb);
	}

	readonly identify: Identify = async (event) => {
		const { request } = event;
		if (request.headers.has('authorization')) return this.#byBearer(bearerIn(request) ?? '');
		const secret = new PrivateCookie(event, SIGN_IN_COOKIE).get();
		const grant = secret && (await this.#currentGrant(secret));
		if (!grant) return null;
		return {
			actor: actorFrom(grant.claims, this.settings),
			token: async () => (await this.#currentGrant(secret))?.accessToken ?? tokenHasEnded()
		};
	};

	async #byBearer(token: string): Promise<Identity> {
		const claims = await this.provider.verifyBearer(token);
		return {
			actor: actorFrom(claims, this.settings),
			token: async () => (Date.now() < Number(claims.exp) * 1000 ? token : tokenHasEnded())
		};
	}

	async #currentGrant(secret: string): Promise<Grant | null> {
		const grant = await this.store.read(secret);
		if (!grant || !isDue(grant)) return grant;
		// A refresh token may be good for one use only, so concurrent requests share one renewal.
		const renewal =
			this.#renewals.get(secret) ??
			this.store
				.replace(secret, async (latest) => (isDue(latest) ? this.provider.refresh(latest) : latest))
				.finally(() => this.#renewals.delete(secret));
		this.#renewals.set(secret, renewal);
		return renewal.catch((error) => (Date.now() < grant.expiresAt ? grant : Promise.reject(error)));
	}
}

function isDue({ issuedAt, expiresAt, refreshToken }: Grant): boolean {
	const ahead = refreshToken ? Math.min(RENEW_AHEAD_MS, (expiresAt - issuedAt) / 4) : 0;
	return Date.now() >= expiresAt - ahead;
}

export function tokenHasEnded(): never {
	throw new AppError('TOKEN_ENDED');
}
