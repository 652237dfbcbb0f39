import { reply } from '$lib/server/platform/http';
import { listTree } from '$lib/server/tags/tree';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals }) => reply(await listTree(locals));
