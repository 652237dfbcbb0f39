import { z } from 'zod';
import type { ClientErrorReport } from '$lib/contract/envelope';
import { parseBody, reply } from '$lib/server/platform/http';
import { recordBrowserError } from '$lib/server/support/browser-errors';
import type { RequestHandler } from './$types';

const clipped = (most: number): z.ZodString => z.string().overwrite((text) => text.slice(0, most));
const report: z.ZodType<ClientErrorReport> = z.object({
	message: clipped(1_000),
	stack: clipped(8_000).optional(),
	page: clipped(500)
});

export const POST: RequestHandler = async (event) => {
	const { locals, request } = event;
	locals.app.reportLimit.require(locals.actor);
	recordBrowserError(event, await parseBody(report, request));
	return reply({ correlation_id: locals.correlationId });
};
