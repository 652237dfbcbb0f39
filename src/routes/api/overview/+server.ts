import { overviewQuery } from '$lib/contract/queries';
import { readOverview } from '$lib/server/insight/overview/overview';
import { parseQuery, reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, url }) =>
	reply(
		await readOverview(locals, locals.app.itemIndex, parseQuery(overviewQuery, url).utc_offset)
	);
