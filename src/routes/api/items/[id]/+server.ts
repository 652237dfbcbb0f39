import { getItem } from '$lib/server/library/items/list';
import { reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, params }) =>
	reply(await getItem(locals, params.id));
