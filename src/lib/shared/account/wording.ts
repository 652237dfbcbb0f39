import type { Access, Role } from '$lib/contract/me';

export const ROLE_NAMES: Record<Role, string> = {
	administrator: 'Administrator',
	editor: 'Editor',
	support: 'Support'
};

export const AUDIENCES: Record<Access, string> = {
	anyone: 'everyone',
	staff: 'editors, support staff and administrators',
	administrator: 'administrators',
	editor: 'editors and administrators',
	support: 'support staff and administrators'
};

export function describeRoles(roles: readonly Role[]): string {
	if (roles.includes('administrator')) return ROLE_NAMES.administrator;
	return roles.map((role) => ROLE_NAMES[role]).join(', ') || 'Read only';
}
