import { parseBody, reply } from '$lib/server/platform/http';
import { errorReport, recordBrowserError } from '$lib/server/support/browser-errors';
import type { RequestHandler } from './$types';

export const POST: RequestHandler = async (event) => {
	const { locals, request } = event;
	locals.app.reportLimit.require(locals.actor);
	recordBrowserError(event, await parseBody(errorReport, request));
	return reply({ correlation_id: locals.correlationId });
};
