import { z } from 'zod';
import { listItemChanges } from '$lib/server/history/item-changes';
import { parseQuery, replyPage } from '$lib/server/platform/http';
import { readPaging } from '$lib/server/platform/paging';
import type { RequestHandler } from './$types';

const query = z.object({ skipped: z.stringbool().default(false) });

export const GET: RequestHandler = async ({ locals, params, url }) => {
	const { skipped } = parseQuery(query, url);
	return replyPage(await listItemChanges(locals, params.id, skipped, readPaging(url)));
};
