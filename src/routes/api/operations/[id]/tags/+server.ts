import { changesQuery } from '$lib/contract/queries';
import { listTagChanges } from '$lib/server/insight/history/tag-changes';
import { parseQuery, replyPage } from '$lib/server/platform/http';
import { readPaging } from '$lib/server/platform/paging';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, params, url }) => {
	const { skipped } = parseQuery(changesQuery, url);
	return replyPage(await listTagChanges(locals, params.id, skipped, readPaging(url)));
};
