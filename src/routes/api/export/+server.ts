import { download } from '$lib/server/exchange/export/download';
import { requireRole } from '$lib/server/platform/actor';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = ({ locals, url }) => {
	if (url.searchParams.getAll('what').includes('history')) requireRole(locals.actor, 'staff');
	return download(locals, url);
};
