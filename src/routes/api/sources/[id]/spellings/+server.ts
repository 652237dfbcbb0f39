import { listSpellings } from '$lib/server/exchange/sync/spellings';
import { reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, params }) =>
	reply(await listSpellings(locals, params.id));
