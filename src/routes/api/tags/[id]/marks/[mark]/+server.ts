import { z } from 'zod';
import { MARKS } from '$lib/contract/discovery';
import { setMark } from '$lib/server/insight/discovery/marks';
import { parse, reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

const path = z.object({ mark: z.enum(MARKS) });

export const PUT: RequestHandler = async ({ locals, params }) =>
	reply(await setMark(locals, params.id, parse(path, params).mark, true));

export const DELETE: RequestHandler = async ({ locals, params }) =>
	reply(await setMark(locals, params.id, parse(path, params).mark, false));
