import { inspection } from '$lib/contract/source';
import { inspectDatabase } from '$lib/server/exchange/sources/inspect-database';
import { parseBody, reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const POST: RequestHandler = async ({ locals, request }) =>
	reply(await inspectDatabase(locals, locals.app.remotes, await parseBody(inspection, request)));
