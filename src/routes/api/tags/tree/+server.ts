import { listTree } from '$lib/server/library/tags/tree';
import { reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals }) => reply(await listTree(locals));
