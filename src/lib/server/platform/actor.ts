import { hasAccess, holdsRole, type Access, type Role } from '$lib/contract/me';
import type { Scope } from './database';
import { AppError } from './errors';

export type { Role };

export interface Actor {
	id: string;
	name: string;
	tenantId: string;
	tenantName?: string;
	roles: Role[];
	isKey?: true;
}

/** A tenant's data, and who is working on it. */
export interface Acting extends Scope {
	actor: Actor;
}

export const LOCAL_ADMINISTRATOR: Actor = {
	id: 'local',
	name: 'Local administrator',
	tenantId: 'local',
	roles: ['administrator']
};

export function hasRole(actor: Actor, role: Role): boolean {
	return holdsRole(actor.roles, role);
}

export function requireRole(actor: Actor, access: Access): void {
	if (!hasAccess(actor.roles, access)) throw new AppError('INSUFFICIENT_PERMISSIONS');
}
