import { sourceUpdate } from '$lib/contract/source';
import { changeSource, removeSource } from '$lib/server/exchange/sources/manage';
import { presentSource } from '$lib/server/exchange/sources/present';
import { requireSource } from '$lib/server/exchange/sync/stored-source';
import { parseBody, reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, params }) =>
	reply(
		await presentSource(locals, locals.app.waitingItems, await requireSource(locals, params.id))
	);

export const PATCH: RequestHandler = async ({ locals, params, request }) => {
	const { remotes, waitingItems } = locals.app;
	const source = await changeSource(
		locals,
		remotes,
		params.id,
		await parseBody(sourceUpdate, request)
	);
	return reply(await presentSource(locals, waitingItems, source));
};

export const DELETE: RequestHandler = async ({ locals, params }) =>
	reply(await removeSource(locals, params.id));
