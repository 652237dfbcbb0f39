import { similarItems } from '$lib/server/insight/discovery/similar-items';
import { reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, params }) =>
	reply(await similarItems(locals, params.id));
