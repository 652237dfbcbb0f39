import { listActive, SORTS } from '$lib/server/exchange/tag-service/served/read';
import { create, newTag } from '$lib/server/exchange/tag-service/served/write';
import { parseBody, reply, replyPage } from '$lib/server/platform/http';
import { readPaging, readSorts } from '$lib/server/platform/paging';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, url }) =>
	replyPage(await listActive(locals, readSorts(url, SORTS), readPaging(url)));

export const POST: RequestHandler = async ({ locals, request }) =>
	reply(await create(locals, await parseBody(newTag, request)));
