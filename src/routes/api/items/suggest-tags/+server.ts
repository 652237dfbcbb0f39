import { suggestTagsBody } from '$lib/contract/queries';
import { suggestForTitle } from '$lib/server/insight/title-tags/suggest';
import { parseBody, reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const POST: RequestHandler = async ({ locals, request }) =>
	reply(
		await suggestForTitle(locals, locals.app.titleIndex, await parseBody(suggestTagsBody, request))
	);
