import { z } from 'zod';
import { TAG_SETS } from '$lib/contract/overview';
import { TAG_SORTS } from '$lib/contract/tag';
import { isInSet } from '$lib/server/insight/overview/tag-sets';
import { listTags, tagFilter } from '$lib/server/library/tags/list';
import { parseQuery, replyPage } from '$lib/server/platform/http';
import { readPaging, readSorts } from '$lib/server/platform/paging';
import type { RequestHandler } from './$types';

const query = tagFilter.extend({ only: z.enum(TAG_SETS).optional() });

export const GET: RequestHandler = async ({ locals, url }) => {
	const { only, ...filter } = parseQuery(query, url);
	const among = only && isInSet(locals, only);
	return replyPage(
		await listTags(locals, filter, readSorts(url, TAG_SORTS), readPaging(url), among)
	);
};
