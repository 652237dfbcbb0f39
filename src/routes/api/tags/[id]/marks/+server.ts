import { readMarks } from '$lib/server/insight/discovery/marks';
import { reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, params }) =>
	reply(await readMarks(locals, params.id));
