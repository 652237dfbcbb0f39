import { z } from 'zod';
import { listGroups } from '$lib/server/duplicates/list';
import { parseQuery, replyPage } from '$lib/server/platform/http';
import { readPaging } from '$lib/server/platform/paging';
import type { RequestHandler } from './$types';

const query = z.object({ min_score: z.coerce.number().min(0).max(1).default(0) });

export const GET: RequestHandler = async ({ locals, url }) => {
	const { min_score } = parseQuery(query, url);
	const findings = await locals.app.duplicates.find(locals);
	return replyPage(await listGroups(locals, findings, min_score, readPaging(url)));
};
