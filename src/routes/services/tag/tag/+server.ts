import { parseBody, reply, replyPage } from '$lib/server/platform/http';
import { readPaging, readSorts } from '$lib/server/platform/paging';
import { listActive, SORTS } from '$lib/server/tag-contract/read';
import { create, newTag } from '$lib/server/tag-contract/write';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, url }) =>
	replyPage(await listActive(locals, readSorts(url, SORTS), readPaging(url)));

export const POST: RequestHandler = async ({ locals, request }) =>
	reply(await create(locals, await parseBody(newTag, request)));
