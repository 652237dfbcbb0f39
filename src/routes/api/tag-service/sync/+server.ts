import { AppError } from '$lib/server/platform/errors';
import { reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const POST: RequestHandler = async ({ locals }) => {
	const { tagService } = locals.app;
	if (!tagService) throw new AppError('TAG_SERVICE_NOT_SET');
	await tagService.syncNow(locals);
	return reply(await tagService.status(locals));
};
