import { readPolicy } from '$lib/server/library/policy/policy';
import { reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals }) => reply(await readPolicy(locals));
