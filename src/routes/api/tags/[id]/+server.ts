import { presentTag, requireTag } from '$lib/server/library/tags/stored-tags';
import { reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, params }) =>
	reply(presentTag(await requireTag(locals, params.id)));
