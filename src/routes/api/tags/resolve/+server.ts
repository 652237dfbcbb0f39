import { resolveQuery } from '$lib/contract/queries';
import { resolveTag } from '$lib/server/library/tags/resolve';
import { parseQuery, reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, url }) =>
	reply(await resolveTag(locals, parseQuery(resolveQuery, url)));
