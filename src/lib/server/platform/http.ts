import { json, type RequestEvent } from '@sveltejs/kit';
import { z } from 'zod';
import type { Page } from '$lib/contract/envelope';
import { LIMITS } from '$lib/contract/limits';
import { hasRole, type Actor } from './actor';
import { AppError } from './errors';

export type Incoming = Pick<RequestEvent, 'request' | 'url' | 'locals'>;

/** Without the charset, a browser's developer tools stall the page to guess a large body's. */
export const JSON_TYPE = { 'content-type': 'application/json; charset=utf-8' };

export function isSafeMethod(method: string): boolean {
	return ['GET', 'HEAD', 'OPTIONS'].includes(method);
}

export function reply(data: unknown, status = 200): Response {
	return json({ data, sent_at: new Date().toISOString() }, { status });
}

export function replyPage(page: Page<unknown>): Response {
	return json({ ...page, sent_at: new Date().toISOString() });
}

export function parse<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
	const parsed = schema.safeParse(input);
	if (parsed.success) return parsed.data;
	const details = parsed.error.issues.slice(0, 20).map(({ path, message }) => {
		const field = path.filter((step) => typeof step === 'string').join('.');
		// Our own messages are sentences; the library's need the field's name to make sense.
		const isSentence = message.endsWith('.');
		return {
			field,
			message: isSentence ? message : `Check ${field || 'the request'}. ${message}.`
		};
	});
	throw new AppError('INVALID_INPUT', { problem: details[0]?.message ?? '' }, details);
}

function isList(schema: unknown): boolean {
	const isWrapped = schema instanceof z.ZodOptional || schema instanceof z.ZodDefault;
	return isWrapped ? isList(schema.unwrap()) : schema instanceof z.ZodArray;
}

/** Parses a query string. An empty parameter counts as absent, and one for a list may repeat. */
export function parseQuery<Schema extends z.ZodObject>(
	schema: Schema,
	{ searchParams }: URL
): z.output<Schema> {
	const entries = Object.entries(schema.shape).flatMap(([name, field]) => {
		const values = searchParams.getAll(name).filter((value) => value.trim() !== '');
		return values.length === 0 ? [] : [[name, isList(field) ? values : values[0]]];
	});
	return parse(schema, Object.fromEntries(entries));
}

/** Gives a check for work that is of no use once its caller has hung up. */
export function abandonmentCheck({ request, platform }: RequestEvent): () => void {
	// The request's signal tells of that only until the body has been read.
	const socket = platform?.req.socket;
	return () => {
		if (request.signal.aborted || socket?.destroyed) throw new AppError('REQUEST_CANCELLED');
	};
}

/** The request's body, refused as soon as it is known to pass the limit. */
export async function* limitedBody(
	request: Request,
	mostBytes: number
): AsyncGenerator<Uint8Array> {
	const tooLarge = (): AppError =>
		new AppError('BODY_TOO_LARGE', { limit: `${mostBytes / 1024 / 1024} MB` });
	if (Number(request.headers.get('content-length')) > mostBytes) throw tooLarge();
	// Cancelling the stream would close the socket before the refusal is sent.
	const reader = request.body?.getReader();
	// A client that hangs up gives the same error codes as a lost database.
	const read = () => reader?.read().catch(() => Promise.reject(new AppError('REQUEST_CANCELLED')));
	let received = 0;
	for (let next = await read(); next?.value; next = await read()) {
		received += next.value.length;
		if (received > mostBytes) throw tooLarge();
		yield next.value;
	}
}

/** A caller can take an hour over a body, and be signed out or demoted meanwhile. */
async function requireStillAdmitted(locals: App.Locals): Promise<void> {
	const admitted: Actor | undefined = locals.actor;
	if (!admitted) return;
	const now = await locals.actorNow();
	if (!now || !admitted.roles.every((role) => hasRole(now, role)))
		throw new AppError('ACCESS_WITHDRAWN');
}

export async function parseBody<Schema extends z.ZodType>(
	schema: Schema,
	{ request, locals }: Incoming,
	mostBytes: number = LIMITS.jsonBodyBytes
): Promise<z.output<Schema>> {
	const chunks: Uint8Array[] = [];
	for await (const chunk of limitedBody(request, mostBytes)) chunks.push(chunk);
	await requireStillAdmitted(locals);
	let body: unknown;
	try {
		body = JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(Buffer.concat(chunks)));
	} catch {
		throw new AppError('MALFORMED_JSON');
	}
	return parse(schema, body);
}
