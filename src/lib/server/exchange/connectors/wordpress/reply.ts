import { decodeHTMLStrict } from 'entities';
import { z } from '$lib/contract/zod';
import { AppError, type Exchange } from '$lib/server/platform/errors';

const LONGEST_MESSAGE = 200;

/** The answer to one request, which may have been part of a batch. */
export interface Answer {
	status: number;
	headers: Headers;
	/** Undefined unless the body is JSON. */
	json: unknown;
	/** The request and its answer for the trace, without the password. */
	exchange: Exchange;
}

export interface Reply extends Answer {
	/** Where the redirects ended. */
	url: URL;
}

const wordpressError = z.object({ code: z.string(), message: z.string(), data: z.unknown() });

export function isSuccess({ status }: Answer): boolean {
	return status >= 200 && status < 300;
}

/** WordPress's own error. Undefined if a web server or a firewall in front of it has failed. */
export function errorIn(answer: Answer): z.output<typeof wordpressError> | undefined {
	return isSuccess(answer) ? undefined : wordpressError.safeParse(answer.json).data;
}

/** Whether WordPress itself says that this is not there, or not for this account. */
export function isWithheld(answer: Answer): boolean {
	return [400, 403, 404].includes(answer.status) && errorIn(answer) !== undefined;
}

export function parseReply<Value>(answer: Answer, schema: z.ZodType<Value>): Value {
	const parsed = schema.safeParse(answer.json);
	if (parsed.success) return parsed.data;
	throw malformedReply(answer);
}

export function malformedReply({ exchange }: Answer): AppError {
	return new AppError('SOURCE_FAILED').causedBy(exchange);
}

/** WordPress writes its messages as HTML. */
export function plainText(message: string): string {
	const text = decodeHTMLStrict(message.slice(0, 10 * LONGEST_MESSAGE).replace(/<[^>]*>/g, ''));
	return [...text.replace(/[\s\p{Cc}\p{Cs}]+/gu, ' ').trim()].slice(0, LONGEST_MESSAGE).join('');
}
