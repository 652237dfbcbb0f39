import { duplicatesQuery } from '$lib/contract/queries';
import { listPairs, pendingFindings } from '$lib/server/insight/duplicates/list';
import { parseQuery, replyPage } from '$lib/server/platform/http';
import { readPaging } from '$lib/server/platform/paging';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, url }) => {
	const { pending } = parseQuery(duplicatesQuery, url);
	const all = await locals.app.duplicates.find(locals);
	const findings = pending ? await pendingFindings(locals, all) : all;
	return replyPage(await listPairs(locals, findings, readPaging(url)));
};
