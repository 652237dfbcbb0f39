import { TAG_SORTS } from '$lib/contract/tag';
import { parseQuery, replyPage } from '$lib/server/platform/http';
import { readPaging, readSorts } from '$lib/server/platform/paging';
import { listTags, tagFilter } from '$lib/server/tags/list';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, url }) =>
	replyPage(
		await listTags(locals, parseQuery(tagFilter, url), readSorts(url, TAG_SORTS), readPaging(url))
	);
