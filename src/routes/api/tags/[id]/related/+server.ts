import { relatedTags } from '$lib/server/insight/discovery/related-tags';
import { reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, params }) =>
	reply(await relatedTags(locals, params.id));
