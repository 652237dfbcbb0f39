import { reply } from '$lib/server/platform/http';
import { presentTag, requireTag } from '$lib/server/tags/stored-tags';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, params }) =>
	reply(presentTag(await requireTag(locals, params.id)));
