import { reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals }) => {
	await locals.app.checkReady();
	return reply({ status: 'ready' });
};
