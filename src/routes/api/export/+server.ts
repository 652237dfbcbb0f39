import { download } from '$lib/server/export/download';
import { requireSomeRole } from '$lib/server/platform/actor';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = ({ locals, url }) => {
	if (url.searchParams.getAll('what').includes('history')) requireSomeRole(locals.actor);
	return download(locals, url, { ...locals, translate: locals.app.translate });
};
