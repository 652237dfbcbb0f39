import { startDemoProvider } from '../../scripts/demo-provider.js';
import { openConsole } from '../support/app';

/** Shared by the files that one worker runs, and ended with it. */
export const iams = await startDemoProvider();

/** The same console, called with this account's bearer token. */
export async function signedIn(api, account, claims) {
	return api.withHeaders({ authorization: `Bearer ${await iams.token(account, claims)}` });
}

export function openTeamConsole(environment) {
	return openConsole({ ...iams.settings, ...environment });
}
