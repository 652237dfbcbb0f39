import { ITEM_SORTS } from '$lib/contract/item';
import { itemFilter, REPEATABLE_ITEM_FILTERS } from '$lib/contract/item-filter';
import { listItems } from '$lib/server/insight/item-search/list';
import { parseQuery, replyPage } from '$lib/server/platform/http';
import { readPaging, readSorts } from '$lib/server/platform/paging';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, url }) => {
	const filter = parseQuery(itemFilter, url, REPEATABLE_ITEM_FILTERS);
	const [sorts, paging] = [readSorts(url, ITEM_SORTS), readPaging(url)];
	return replyPage(
		await locals.app.itemIndex.read(locals, (scope) => listItems(scope, filter, sorts, paging))
	);
};
