import { companionsQuery } from '$lib/contract/queries';
import { companionTags } from '$lib/server/insight/discovery/related-tags';
import { parseQuery, reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, url }) =>
	reply(await companionTags(locals, parseQuery(companionsQuery, url, ['tag']).tag));
