import { z } from 'zod';
import { usageOverTime } from '$lib/server/discovery/usage';
import { parseQuery, reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

const query = z.object({ days: z.coerce.number().int().min(1).max(3660).optional() });

export const GET: RequestHandler = async ({ locals, params, url }) =>
	reply(await usageOverTime(locals, params.id, parseQuery(query, url).days));
