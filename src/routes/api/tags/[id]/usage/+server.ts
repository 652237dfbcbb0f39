import { usageQuery } from '$lib/contract/queries';
import { usageOverTime } from '$lib/server/insight/discovery/usage';
import { parseQuery, reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, params, url }) =>
	reply(await usageOverTime(locals, params.id, parseQuery(usageQuery, url).days));
