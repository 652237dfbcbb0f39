import { lookupBody } from '$lib/contract/queries';
import { lookUpNames } from '$lib/server/insight/suggestions/suggest';
import { parseBody, reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const POST: RequestHandler = async ({ locals, request }) => {
	const { names } = await parseBody(lookupBody, request);
	return reply(await lookUpNames(locals, locals.app.nameIndex, names));
};
