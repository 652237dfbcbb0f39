import type { RequestEvent } from '@sveltejs/kit';
import { LOCAL_ADMINISTRATOR, type Actor } from '$lib/server/platform/actor';
import type { TokenSource } from '$lib/server/platform/service-client';
import type { Settings } from '$lib/server/platform/settings';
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
