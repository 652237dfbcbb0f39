import type { Page } from '$lib/contract/envelope';
import { isUnfinished, type Operation } from '$lib/contract/operation';
import { count, time, z } from '$lib/contract/zod';
import { reply, replyPage } from '$lib/server/platform/http';

/** How a handler's result is sent, and how OpenAPI describes it. */
export interface Reply<Result> {
	/** The whole body's schema, or the media type of one that is not JSON of ours. */
	content: z.ZodType | string;
	statuses: number[];
	isPaged?: true;
	send(result: Result): Response;
}

export function one<Data>(data: z.ZodType<Data>, status = 200): Reply<Data> {
	return {
		content: z.object({ data, sent_at: time }),
		statuses: [status],
		send: (result) => reply(result, status)
	};
}

export function list<Row>(row: z.ZodType<Row>): Reply<Row[]> {
	return one(z.array(row));
}

/** `beside` has any fields that stand next to the rows. */
export function page<Row, Beside = unknown>(
	row: z.ZodType<Row>,
	beside?: z.ZodObject & z.ZodType<Beside>
): Reply<Page<Row> & Beside> {
	const page = z.object({ number: count, size: count, total_records: count });
	const content = z.object({ data: z.array(row), page, ...beside?.shape, sent_at: time });
	return { content, statuses: [200], isPaged: true, send: replyPage };
}

/** 202 while the result is an operation that has not ended. */
export function accepted<Data extends object>(data: z.ZodType<Data>): Reply<Data> {
	const isRunning = ({ status }: Partial<Operation>): boolean => !!status && isUnfinished(status);
	return {
		...one(data),
		statuses: [200, 202],
		send: (result) => reply(result, isRunning(result) ? 202 : 200)
	};
}

/** The handler makes the response itself. */
export function raw(mediaType: string): Reply<Response> {
	return { content: mediaType, statuses: [200], send: (response) => response };
}
