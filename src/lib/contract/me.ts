import { text, z } from './zod';

/** An administrator may do all that the other roles may. */
export const role = z.enum(['administrator', 'editor', 'support']);
export type Role = z.output<typeof role>;

/** Who a route, a page or an action is for: `anyone` has signed in, and `staff` has any role. */
export type Access = 'anyone' | 'staff' | Role;

const signInKind = z.enum(['none', 'invitations', 'openid']);
export type SignInKind = z.output<typeof signInKind>;

export const me = z.object({
	id: text,
	name: text,
	tenant_id: text,
	tenant_name: text.nullable(),
	roles: z.array(role),
	is_signed_in: z.boolean().describe('False for the local administrator, who cannot sign out'),
	sign_in: signInKind.describe('How people sign in to this console')
});
export type Me = z.output<typeof me>;

export function holdsRole(roles: readonly Role[], role: Role): boolean {
	return roles.includes(role) || roles.includes('administrator');
}

export function hasAccess(roles: readonly Role[], access: Access): boolean {
	if (access === 'anyone') return true;
	return access === 'staff' ? roles.length > 0 : holdsRole(roles, access);
}
