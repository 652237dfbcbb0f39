import { afterAll } from 'vitest';
import { startDemoProvider } from '../../scripts/demo-provider.js';
import { openConsole } from '../support/app';

export const iams = await startDemoProvider();
afterAll(() => iams.stop());

/** The same console, called with this account's bearer token. */
export async function signedIn(api, account, claims) {
	return api.withHeaders({ authorization: `Bearer ${await iams.token(account, claims)}` });
}

export function openTeamConsole(environment) {
	return openConsole({ ...iams.settings, ...environment });
}
