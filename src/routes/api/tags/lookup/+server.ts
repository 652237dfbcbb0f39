import { lookupBody } from '$lib/contract/queries';
import { parseBody, reply } from '$lib/server/platform/http';
import { lookUpNames } from '$lib/server/suggestions/suggest';
import type { RequestHandler } from './$types';

export const POST: RequestHandler = async ({ locals, request }) => {
	const { names } = await parseBody(lookupBody, request);
	return reply(await lookUpNames(locals, locals.app.nameIndex, names));
};
