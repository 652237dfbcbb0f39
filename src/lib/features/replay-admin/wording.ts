import type { MsrSession } from '$lib/contract/msr';

/** MSR knows people and tenants only by UUID, whose first part is enough to tell them apart. */
export function shortId(id: string): string {
	return id.replace(/^([0-9a-f]{8})-[0-9a-f-]{27}$/i, '$1');
}

export function userOf({ user_name, user_id }: MsrSession): string {
	return user_name ?? `User ${shortId(user_id)}`;
}
