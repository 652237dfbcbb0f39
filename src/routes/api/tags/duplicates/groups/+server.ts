import { duplicatesQuery } from '$lib/contract/queries';
import { listGroups } from '$lib/server/insight/duplicates/list';
import { parseQuery, replyPage } from '$lib/server/platform/http';
import { readPaging } from '$lib/server/platform/paging';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, url }) => {
	const filter = parseQuery(duplicatesQuery, url);
	const findings = await locals.app.duplicates.find(locals);
	return replyPage(await listGroups(locals, findings, filter, readPaging(url)));
};
