import { z } from 'zod';
import { tagNames } from '$lib/contract/fields';
import { parseBody, reply } from '$lib/server/platform/http';
import { lookUpNames } from '$lib/server/suggestions/suggest';
import type { RequestHandler } from './$types';

const body = z.object({ names: tagNames });

export const POST: RequestHandler = async ({ locals, request }) => {
	const { names } = await parseBody(body, request);
	return reply(await lookUpNames(locals, locals.app.nameIndex, names));
};
