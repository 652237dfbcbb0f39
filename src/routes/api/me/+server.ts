import type { Me } from '$lib/contract/me';
import { reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = ({ locals: { actor, app } }) =>
	reply({
		id: actor.id,
		name: actor.name,
		tenant_id: actor.tenantId,
		tenant_name: actor.tenantName ?? null,
		roles: actor.roles,
		is_signed_in: app.signIns !== undefined
	} satisfies Me);
