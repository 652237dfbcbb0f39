import { presentOperation, requireOperation } from '$lib/server/engine/changes/operation-rows';
import { reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, params }) =>
	reply(presentOperation(await requireOperation(locals, params.id)));
