import { newView } from '$lib/contract/view';
import { createView, listViews } from '$lib/server/insight/views/views';
import { parseBody, reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals }) => reply(await listViews(locals));

export const POST: RequestHandler = async ({ locals, request }) =>
	reply(await createView(locals, await parseBody(newView, request)));
