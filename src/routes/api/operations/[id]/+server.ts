import { getOperation } from '$lib/server/engine/operations/submit';
import { reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, params }) =>
	reply(await getOperation(locals, params.id));
