import { AppError } from '$lib/server/platform/errors';
import { reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const POST: RequestHandler = async ({ locals }) => {
	const { tagSharing } = locals.app;
	if (!tagSharing) throw new AppError('TAG_SERVICE_NOT_SET');
	await tagSharing.syncNow(locals);
	return reply(await tagSharing.status(locals));
};
