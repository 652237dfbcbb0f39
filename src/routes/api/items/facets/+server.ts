import { itemFilter, itemSelection, REPEATABLE_ITEM_FILTERS } from '$lib/contract/item-filter';
import { countFacets } from '$lib/server/library/items/facets';
import { parseBody, parseQuery, reply } from '$lib/server/platform/http';
import { readPaging } from '$lib/server/platform/paging';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, url }) => {
	const filter = parseQuery(itemFilter, url, REPEATABLE_ITEM_FILTERS);
	return reply(await countFacets(locals, { filter }, readPaging(url).size));
};

/** A read, posted because a selection may list more ids than fit in an address. */
export const POST: RequestHandler = async ({ locals, request, url }) =>
	reply(await countFacets(locals, await parseBody(itemSelection, request), readPaging(url).size));
