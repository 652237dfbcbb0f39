import { trackDuplicates } from '$lib/server/insight/overview/duplicate-trend';
import { reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals }) =>
	reply(await trackDuplicates(locals, locals.app.duplicates));
