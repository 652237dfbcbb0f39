import { reply } from '$lib/server/platform/http';
import { readPolicy } from '$lib/server/policy/policy';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals }) => reply(await readPolicy(locals));
