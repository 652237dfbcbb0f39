import { activityPeriod, readActivity } from '$lib/server/exchange/replay/builtin/activity';
import { parseQuery, reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, url }) => {
	return reply(await readActivity(locals, parseQuery(activityPeriod, url)));
};
