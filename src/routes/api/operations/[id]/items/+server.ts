import { changesQuery } from '$lib/contract/queries';
import { listItemChanges } from '$lib/server/insight/history/item-changes';
import { parseQuery, replyPage } from '$lib/server/platform/http';
import { readPaging } from '$lib/server/platform/paging';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, params, url }) => {
	const { skipped } = parseQuery(changesQuery, url);
	return replyPage(await listItemChanges(locals, params.id, skipped, readPaging(url)));
};
