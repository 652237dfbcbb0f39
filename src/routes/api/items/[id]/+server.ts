import type { SourcedItem } from '$lib/contract/source';
import { sourceOfItem } from '$lib/server/exchange/sources/present';
import { getItem } from '$lib/server/library/items/present';
import { reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, params }) => {
	const item = await getItem(locals, params.id);
	return reply({ ...item, source: await sourceOfItem(locals, item.id) } satisfies SourcedItem);
};
