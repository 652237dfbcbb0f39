import { submittedRequest } from '$lib/contract/requests';
import { previewOperation } from '$lib/server/engine/operations/preview';
import { parseBody, reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const POST: RequestHandler = async ({ locals, request }) =>
	reply(await previewOperation(locals, await parseBody(submittedRequest, request)));
