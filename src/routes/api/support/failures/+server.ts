import { parseQuery, replyPage } from '$lib/server/platform/http';
import { readPaging } from '$lib/server/platform/paging';
import { failureFilter, listFailures } from '$lib/server/support/failures';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, url }) =>
	replyPage(await listFailures(locals, parseQuery(failureFilter, url), readPaging(url)));
