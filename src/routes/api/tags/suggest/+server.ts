import { suggestQuery } from '$lib/contract/queries';
import { suggestTags } from '$lib/server/insight/suggestions/suggest';
import { parseQuery, replyPage } from '$lib/server/platform/http';
import { pageOf, readPaging } from '$lib/server/platform/paging';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, url }) => {
	const { size } = readPaging(url);
	const tags = await suggestTags(locals, locals.app.nameIndex, {
		...parseQuery(suggestQuery, url),
		size
	});
	return replyPage(pageOf(tags, { number: 1, size, offset: 0 }, tags.length));
};
