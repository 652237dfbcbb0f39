import { listPairs } from '$lib/server/duplicates/list';
import { replyPage } from '$lib/server/platform/http';
import { readPaging } from '$lib/server/platform/paging';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, url }) =>
	replyPage(await listPairs(locals, await locals.app.duplicates.find(locals), readPaging(url)));
