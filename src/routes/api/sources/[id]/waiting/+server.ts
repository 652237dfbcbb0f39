import { requireSource } from '$lib/server/exchange/sync/stored-source';
import { replyPage } from '$lib/server/platform/http';
import { readPaging } from '$lib/server/platform/paging';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, params, url }) => {
	const source = await requireSource(locals, params.id);
	return replyPage(await locals.app.waitingItems.list(locals, source, readPaging(url)));
};
