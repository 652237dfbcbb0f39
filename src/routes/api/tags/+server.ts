import { TAG_SORTS } from '$lib/contract/tag';
import { tagFilter } from '$lib/contract/tag-filter';
import { isInSet } from '$lib/server/insight/overview/tag-sets';
import { listTags } from '$lib/server/library/tags/list';
import { parseQuery, replyPage } from '$lib/server/platform/http';
import { readPaging, readSorts } from '$lib/server/platform/paging';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, url }) => {
	const { only, ...filter } = parseQuery(tagFilter, url);
	const among = only && isInSet(locals, only);
	return replyPage(
		await listTags(locals, filter, readSorts(url, TAG_SORTS), readPaging(url), among)
	);
};
