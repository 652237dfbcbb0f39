import { AppError } from './errors';

export type Role = 'administrator' | 'editor' | 'support';

export interface Actor {
	id: string;
	name: string;
	tenantId: string;
	roles: Role[];
}

export const LOCAL_ADMINISTRATOR: Actor = {
	id: 'local',
	name: 'Local administrator',
	tenantId: 'local',
	roles: ['administrator']
};

export function hasRole(actor: Actor, role: Role): boolean {
	return actor.roles.includes(role) || actor.roles.includes('administrator');
}

export function requireRole(actor: Actor, role: Role): void {
	if (!hasRole(actor, role)) throw new AppError('INSUFFICIENT_PERMISSIONS');
}
