import { z } from 'zod';
import { readOverview } from '$lib/server/overview/overview';
import { parseQuery, reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

const query = z.object({ utc_offset: z.coerce.number().int().min(-720).max(840).default(0) });

export const GET: RequestHandler = async ({ locals, url }) =>
	reply(await readOverview(locals, locals.app.itemCounter, parseQuery(query, url).utc_offset));
