import { listTagChanges } from '$lib/server/insight/history/tag-changes';
import { replyPage } from '$lib/server/platform/http';
import { readPaging } from '$lib/server/platform/paging';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, params, url }) =>
	replyPage(await listTagChanges(locals, params.id, readPaging(url)));
