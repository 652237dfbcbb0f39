import type { RequestEvent } from '@sveltejs/kit';
import { quoted } from '$lib/contract/wording';
import { LOCAL_ADMINISTRATOR, type Actor } from '$lib/server/platform/actor';
import { AppError, ignoreStoreFault } from '$lib/server/platform/errors';
import { SECRET_PREFIXES, type SecretKind } from '$lib/server/platform/secrets';
import type { TokenSource } from '$lib/server/platform/service-client';
import type { Settings } from '$lib/server/platform/settings';
import { findCredential, noteUse, type Account } from './accounts/credentials';
import { isOpenTenant } from './claims';
import { PrivateCookie, SIGN_IN_COOKIE } from './cookies';
import { requireLocalCaller } from './guards';

export interface Identity {
	actor: Actor;
	/** The bearer token for the platform's services. It may be asked for long after the request. */
	token: TokenSource;
}

/** Says who is calling, or null when no one has signed in. A bad credential is refused. */
export type Identify = (event: RequestEvent) => Promise<Identity | null>;

export function identifyLocally({ ORIGIN, SERVICE_TOKEN }: Settings): Identify {
	return async ({ request }) => {
		requireLocalCaller(request, ORIGIN);
		return { actor: LOCAL_ADMINISTRATOR, token: async () => SERVICE_TOKEN };
	};
}

/** An invited team works on the library that was there without sign-in. */
export function isTeam(tenantId: string): boolean {
	return tenantId === LOCAL_ADMINISTRATOR.tenantId;
}

export function identifyByInvitation({ SERVICE_TOKEN }: Settings): Identify {
	const token: TokenSource = async () => SERVICE_TOKEN;
	return async (event) => {
		const key = bearerIn(event.request);
		const secret = key ?? new PrivateCookie(event, SIGN_IN_COOKIE).get();
		if (secret === undefined) return null;
		const actor = await actorBy(event, key === undefined ? 'sign-in' : 'key', secret, isTeam);
		if (!(actor instanceof AppError)) return { actor, token };
		if (key !== undefined) throw actor;
		return null;
	};
}

/** Admits API keys beside the callers that the OpenID provider vouches for. */
export function identifyKeysOr(others: Identify, settings: Settings): Identify {
	return async (event) => {
		const key = bearerIn(event.request);
		if (!key?.startsWith(SECRET_PREFIXES.key)) return others(event);
		const actor = await actorBy(event, 'key', key, (tenant) => isOpenTenant(tenant, settings));
		if (actor instanceof AppError) throw actor;
		return { actor, token: tokenOfKey };
	};
}

/** The platform's services do not know a key, and SERVICE_TOKEN would take it beyond its tenant. */
export async function tokenOfKey(): Promise<never> {
	throw new AppError('KEY_NOT_FOR_SERVICES');
}

export function bearerIn({ headers }: Request): string | undefined {
	return /^Bearer\b *(.*)$/i.exec(headers.get('authorization') ?? '')?.[1];
}

export function actorOf({ id, kind, name, tenant_id, role }: Account): Actor {
	const actor = { id, name, tenantId: tenant_id, roles: [role] };
	return kind === 'key' ? { ...actor, name: `API key ${quoted(name)}`, isKey: true } : actor;
}

async function actorBy(
	{ locals: { db } }: RequestEvent,
	kind: SecretKind,
	secret: string,
	isServed: (tenantId: string) => boolean
): Promise<Actor | AppError> {
	const held = await findCredential(db, kind, secret, isServed);
	if (held instanceof AppError) return held;
	if (held.isStale) await noteUse(db, held.account, secret).catch(ignoreStoreFault);
	return actorOf(held.account);
}
