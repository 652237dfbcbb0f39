import { z } from 'zod';
import type { ClientErrorReport } from '$lib/contract/envelope';
import { parseBody, reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

const clipped = (most: number): z.ZodString => z.string().overwrite((text) => text.slice(0, most));
const report: z.ZodType<ClientErrorReport> = z.object({
	message: clipped(1_000),
	stack: clipped(8_000).optional(),
	page: clipped(500)
});

export const POST: RequestHandler = async ({ locals, request }) => {
	const browserError = await parseBody(report, request);
	const userAgent = request.headers.get('user-agent');
	locals.log.error({ browserError, userAgent, userId: locals.actor.id }, 'Unhandled browser error');
	return reply({ correlation_id: locals.correlationId });
};
