import { hasAccess, type Me } from '$lib/contract/me';
import { permitBy } from '$lib/ui/permission';
import { api } from '../api/client';

export { may, permitted } from '$lib/ui/permission';

/** The window's event for when the same person has renewed an ended sign-in in another tab. */
export const SIGNED_IN_AGAIN = 'signed in again';

let person: Me | undefined;

/** The root layout waits for this, so the person is known, and the same, wherever the shell is. */
export async function loadAccount(): Promise<void> {
	person ??= await api('GET /api/me');
	permitBy((role) => hasAccess(me().roles, role));
}

export function me(): Me {
	if (!person) throw new Error('The account was read before it was loaded.');
	return person;
}
