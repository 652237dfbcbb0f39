import { reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals }) =>
	reply((await locals.app.tagService?.status(locals)) ?? { is_configured: false });
