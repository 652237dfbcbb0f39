import { z } from 'zod';
import { recordId, searchText } from '$lib/contract/fields';
import { parseQuery, reply } from '$lib/server/platform/http';
import { resolveTag } from '$lib/server/tags/resolve';
import type { RequestHandler } from './$types';

const wanted = z.union([z.object({ text: searchText }), z.object({ id: recordId })], {
	error: 'Give a name as text, or an id.'
});

export const GET: RequestHandler = async ({ locals, url }) =>
	reply(await resolveTag(locals, parseQuery(wanted, url)));
