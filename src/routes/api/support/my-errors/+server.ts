import { reply } from '$lib/server/platform/http';
import { listOwnErrors } from '$lib/server/support/failures';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals }) =>
	reply(await listOwnErrors(locals, locals.actor.id));
