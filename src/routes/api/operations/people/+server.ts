import { listPeople } from '$lib/server/insight/history/list';
import { reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals }) => reply(await listPeople(locals));
