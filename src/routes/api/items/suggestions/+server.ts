import { suggestionsBody } from '$lib/contract/queries';
import { suggestForSelection } from '$lib/server/insight/title-tags/suggest';
import { parseBody, reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const POST: RequestHandler = async ({ locals, request }) =>
	reply(
		await suggestForSelection(
			locals,
			locals.app.titleIndex,
			await parseBody(suggestionsBody, request)
		)
	);
