import { resolveQuery } from '$lib/contract/queries';
import { parseQuery, reply } from '$lib/server/platform/http';
import { resolveTag } from '$lib/server/tags/resolve';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, url }) =>
	reply(await resolveTag(locals, parseQuery(resolveQuery, url)));
