import { reply } from '$lib/server/platform/http';
import { investigate } from '$lib/server/support/investigate';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, params }) =>
	reply(await investigate(locals, params.correlation_id));
