import {
	itemFilter,
	itemSelection,
	REPEATABLE_ITEM_FILTERS,
	type ItemSelection
} from '$lib/contract/item-filter';
import { countFacets } from '$lib/server/insight/item-search/facets';
import { parseBody, parseQuery, reply } from '$lib/server/platform/http';
import { readPaging } from '$lib/server/platform/paging';
import type { RequestEvent, RequestHandler } from './$types';

async function answer({ locals, url }: RequestEvent, selection: ItemSelection): Promise<Response> {
	const { size } = readPaging(url);
	return reply(
		await locals.app.itemIndex.read(locals, (scope) => countFacets(scope, selection, size))
	);
}

export const GET: RequestHandler = (event) =>
	answer(event, { filter: parseQuery(itemFilter, event.url, REPEATABLE_ITEM_FILTERS) });

/** A read, posted because a selection may list more ids than fit in an address. */
export const POST: RequestHandler = async (event) =>
	answer(event, await parseBody(itemSelection, event.request));
