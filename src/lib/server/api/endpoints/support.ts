import { me } from '$lib/contract/me';
import {
	clientErrorReport,
	failureFacets,
	investigation,
	ownError,
	recentFailure
} from '$lib/contract/support';
import { recordBrowserError, requireRoomForReport } from '$lib/server/support/browser-errors';
import {
	failureFilter,
	listFailures,
	listOwnErrors,
	listShownFailure
} from '$lib/server/support/failures';
import { investigate } from '$lib/server/support/investigate';
import { endpoint } from '../endpoint';
import { list, one, page } from '../replies';

export const SUPPORT_ENDPOINTS = [
	endpoint('GET /api/me', {
		summary: 'The caller, their tenant and their roles',
		access: 'anyone',
		reply: one(me),
		handle: ({ locals: { actor, app } }) => ({
			id: actor.id,
			name: actor.name,
			tenant_id: actor.tenantId,
			tenant_name: actor.tenantName ?? null,
			roles: actor.roles,
			is_signed_in: app.signInKind !== 'none',
			sign_in: app.signInKind
		})
	}),
	endpoint('GET /api/support/{correlation_id}', {
		summary: 'What happened in a request',
		access: 'support',
		reply: one(investigation),
		handle: ({ locals, path }) => investigate(locals, path.correlation_id)
	}),
	endpoint('GET /api/support/failures', {
		summary: 'The tenant’s latest failures',
		access: 'support',
		query: failureFilter,
		reply: page(recentFailure, failureFacets),
		handle: ({ locals, query, paging }) => listFailures(locals, query, paging)
	}),
	endpoint('GET /api/support/my-errors', {
		summary: 'The caller’s own latest failures',
		access: 'anyone',
		reply: list(ownError),
		handle: ({ locals }) => listOwnErrors(locals, locals.actor.id)
	}),
	endpoint('POST /api/client-errors', {
		summary: 'Records an error in a page',
		access: 'anyone',
		isRead: true,
		body: clientErrorReport,
		reply: one(ownError.pick({ correlation_id: true })),
		async handle({ locals, request, url, body }) {
			requireRoomForReport(locals);
			if (body.is_shown) await listShownFailure(locals);
			else recordBrowserError({ locals, request, url }, body);
			return { correlation_id: locals.correlationId };
		}
	})
];
