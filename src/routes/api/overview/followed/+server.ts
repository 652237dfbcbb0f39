import { followedChanges } from '$lib/server/insight/overview/followed';
import { reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals }) => reply(await followedChanges(locals));
