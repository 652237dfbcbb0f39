import { holdsRole, type Role } from '$lib/contract/me';
import { AppError } from './errors';

export type { Role };

export interface Actor {
	id: string;
	name: string;
	tenantId: string;
	tenantName?: string;
	roles: Role[];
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

export function requireRole(actor: Actor, role: Role): void {
	if (!hasRole(actor, role)) throw new AppError('INSUFFICIENT_PERMISSIONS');
}

export function requireSomeRole(actor: Actor): void {
	if (actor.roles.length === 0) throw new AppError('INSUFFICIENT_PERMISSIONS');
}
