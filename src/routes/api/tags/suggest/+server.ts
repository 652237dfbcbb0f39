import { z } from 'zod';
import { searchText } from '$lib/contract/fields';
import { parseQuery, replyPage } from '$lib/server/platform/http';
import { pageOf, readPaging } from '$lib/server/platform/paging';
import { suggestTags } from '$lib/server/suggestions/suggest';
import type { RequestHandler } from './$types';

const wanted = z.object({ query: searchText.default(''), system: z.stringbool().optional() });

export const GET: RequestHandler = async ({ locals, url }) => {
	const { size } = readPaging(url);
	const tags = await suggestTags(locals, locals.app.nameIndex, {
		...parseQuery(wanted, url),
		size
	});
	return replyPage(pageOf(tags, { number: 1, size, offset: 0 }, tags.length));
};
