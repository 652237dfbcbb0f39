import { newSource } from '$lib/server/exchange/sources/settings';
import { createSource } from '$lib/server/exchange/sources/manage';
import { listSources, presentSource } from '$lib/server/exchange/sources/present';
import { parseBody, reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals }) =>
	reply(await listSources(locals, locals.app.waitingItems));

export const POST: RequestHandler = async ({ locals, request }) => {
	const { remotes, waitingItems } = locals.app;
	const source = await createSource(locals, remotes, await parseBody(newSource, request));
	return reply(await presentSource(locals, waitingItems, source), 201);
};
