import { inspection } from '$lib/contract/source';
import { tablesOf } from '$lib/server/exchange/sources/inspect';
import { parseBody, reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const POST: RequestHandler = async ({ locals, request }) =>
	reply(await tablesOf(locals, locals.app.connector, await parseBody(inspection, request)));
