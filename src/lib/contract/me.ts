export type Role = 'administrator' | 'editor' | 'support';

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
