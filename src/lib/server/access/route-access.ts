import type { Access } from '$lib/contract/me';
import { requireRole, type Actor } from '$lib/server/platform/actor';

/** A route may ask for more, kind by kind. */
const ACCESS: Record<string, Access> = {
	'GET /api/me': 'anyone',
	'POST /api/client-errors': 'anyone',
	'GET /api/support/my-errors': 'anyone',
	'GET /api/export': 'anyone',
	'GET /api/items': 'anyone',
	'GET /api/items/[id]': 'anyone',
	'GET /api/items/facets': 'anyone',
	'POST /api/items/facets': 'anyone',
	'POST /api/items/suggest-tags': 'anyone',
	'POST /api/items/suggestions': 'anyone',
	'GET /api/tags': 'anyone',
	'GET /api/tags/[id]': 'anyone',
	'POST /api/tags/lookup': 'anyone',
	'GET /api/tags/duplicates': 'anyone',
	'GET /api/tags/duplicates/groups': 'anyone',
	'GET /api/openapi.json': 'anyone',
	'GET /api/policy': 'anyone',
	'GET /api/tags/resolve': 'anyone',
	'GET /api/tags/suggest': 'anyone',
	'GET /api/overview': 'anyone',
	'GET /api/overview/duplicates': 'anyone',
	'GET /api/items/[id]/similar': 'anyone',
	'GET /api/tags/companions': 'anyone',
	'GET /api/tags/[id]/related': 'anyone',
	'GET /api/tags/[id]/usage': 'anyone',
	'GET /api/tags/[id]/marks': 'anyone',
	'PUT /api/tags/[id]/marks/[mark]': 'anyone',
	'DELETE /api/tags/[id]/marks/[mark]': 'anyone',
	'GET /api/events': 'anyone',
	'GET /api/views': 'anyone',
	'POST /api/views': 'anyone',
	'GET /api/views/[id]': 'anyone',
	'PATCH /api/views/[id]': 'anyone',
	'DELETE /api/views/[id]': 'anyone',
	'GET /api/tags/tree': 'anyone',
	'GET /api/tag-service': 'anyone',
	'GET /services/tag/tag': 'anyone',
	'GET /services/tag/tag/id/[tag]': 'anyone',
	'GET /services/tag/tag/text/[...tag]': 'anyone',
	'POST /services/tag/tag/batch/get/id': 'anyone',
	'POST /services/tag/tag/batch/get/text': 'anyone',

	'GET /api/operations': 'staff',
	'GET /api/operations/[id]': 'staff',
	'GET /api/operations/[id]/items': 'staff',
	'GET /api/operations/[id]/tags': 'staff',
	'GET /api/overview/followed': 'staff',
	'GET /api/operations/people': 'staff',
	'GET /api/sources': 'staff',
	'GET /api/sources/[id]': 'staff',
	'GET /api/sources/[id]/waiting': 'staff',
	'GET /api/sources/[id]/spellings': 'staff',

	'POST /api/imports': 'editor',
	'GET /api/sources/[id]/file': 'editor',
	'PATCH /api/sources/[id]': 'editor',
	'DELETE /api/sources/[id]': 'editor',
	'POST /api/operations': 'editor',
	'POST /api/operations/[id]/cancel': 'editor',
	'POST /api/operations/preview': 'editor',
	'POST /api/tag-service/sync': 'editor',
	'POST /services/tag/tag': 'editor',

	'GET /api/support/[correlation_id]': 'support',
	'GET /api/support/failures': 'support',
	'GET /api/replay/activity': 'support',
	'GET /api/msr/sources': 'support',
	'* /api/msr/[...path]': 'support',
	'* /services/msr/[...path]': 'support'
};

/** A route that is not listed is for administrators alone. */
export function requireAccess(actor: Actor, method: string, routeId: string): void {
	const verb = method === 'HEAD' ? 'GET' : method;
	const access = ACCESS[`${verb} ${routeId}`] ?? ACCESS[`* ${routeId}`] ?? 'administrator';
	requireRole(actor, access);
}
