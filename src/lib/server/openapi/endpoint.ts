import { z } from 'zod';
import { LIMITS } from '$lib/contract/limits';

export interface Endpoint {
	method: string;
	path: string;
	summary: string;
	query?: z.ZodRawShape;
	body?: z.ZodType | 'file';
	reply: z.ZodType | 'file' | 'events';
	/** Takes an Idempotency-Key, and may answer 202. */
	startsOperation?: boolean;
}

export const paging = {
	page: z.int().min(1).default(1),
	size: z.int().min(1).max(LIMITS.pageSize).default(10)
};

export function sorting(fields: readonly string[]): z.ZodRawShape {
	const sort = z
		.string()
		.optional()
		.describe(`field,asc or field,desc, of ${fields.join(', ')}`);
	return { ...paging, sort };
}

export function get(
	path: string,
	summary: string,
	reply: Endpoint['reply'],
	query?: z.ZodRawShape
): Endpoint {
	return { method: 'GET', path, summary, reply, query };
}

export function post(
	path: string,
	summary: string,
	reply: Endpoint['reply'],
	more?: Pick<Endpoint, 'query' | 'body' | 'startsOperation'>
): Endpoint {
	return { method: 'POST', path, summary, reply, ...more };
}
