export type Role = 'administrator' | 'editor' | 'support';

/** Who a route, a page or an action is for: `anyone` has signed in, and `staff` has any role. */
export type Access = 'anyone' | 'staff' | Role;

/** `GET /api/me`. An administrator may do all that the other roles may. */
export interface Me {
	id: string;
	name: string;
	tenant_id: string;
	tenant_name: string | null;
	roles: Role[];
	/** False for the local administrator, who has nothing to sign out of. */
	is_signed_in: boolean;
}

export function holdsRole(roles: readonly Role[], role: Role): boolean {
	return roles.includes(role) || roles.includes('administrator');
}

export function hasAccess(roles: readonly Role[], access: Access): boolean {
	if (access === 'anyone') return true;
	return access === 'staff' ? roles.length > 0 : holdsRole(roles, access);
}
