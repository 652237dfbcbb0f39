import { submittedRequest } from '$lib/contract/requests';
import { replyOperation, submitOperation } from '$lib/server/engine/operations/submit';
import {
	historyFilter,
	listHistory,
	REPEATABLE_HISTORY_FILTERS
} from '$lib/server/insight/history/list';
import { parseBody, parseQuery, replyPage } from '$lib/server/platform/http';
import { readPaging, readSorts } from '$lib/server/platform/paging';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, url }) => {
	const filter = parseQuery(historyFilter, url, REPEATABLE_HISTORY_FILTERS);
	return replyPage(
		await listHistory(locals, filter, readSorts(url, ['created_at']), readPaging(url))
	);
};

export const POST: RequestHandler = async ({ locals, request }) => {
	const submission = await parseBody(submittedRequest, request);
	return replyOperation(await submitOperation(locals, submission, request.headers));
};
