import { inspection } from '$lib/contract/source';
import { tablesOf } from '$lib/server/exchange/sources/inspect-database';
import { parseBody, reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const POST: RequestHandler = async ({ locals, request }) =>
	reply(await tablesOf(locals, locals.app.remotes, await parseBody(inspection, request)));
