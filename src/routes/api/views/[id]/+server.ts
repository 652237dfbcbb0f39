import { viewUpdate } from '$lib/contract/view';
import { deleteView, readView, updateView } from '$lib/server/insight/views/views';
import { parseBody, reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, params }) =>
	reply(await readView(locals, params.id));

export const PATCH: RequestHandler = async ({ locals, params, request }) =>
	reply(await updateView(locals, params.id, await parseBody(viewUpdate, request)));

export const DELETE: RequestHandler = async ({ locals, params }) =>
	reply(await deleteView(locals, params.id));
