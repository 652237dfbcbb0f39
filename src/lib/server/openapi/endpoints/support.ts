import { z } from 'zod';
import type { Me } from '$lib/contract/me';
import type { OwnError } from '$lib/contract/support';
import { errorReport } from '$lib/server/support/browser-errors';
import { failureFilter } from '$lib/server/support/failures';
import { get, paging, post, type Endpoint } from '../endpoint';
import { count, list, one, operation, operationRef, page, person, time } from '../shapes';

const me = z.looseObject({
	id: z.string(),
	name: z.string(),
	tenant_id: z.string(),
	tenant_name: z.string().nullable(),
	roles: z.array(z.enum(['administrator', 'editor', 'support'])),
	is_signed_in: z.boolean()
}) satisfies z.ZodType<Me>;

const ownError = z.looseObject({
	correlation_id: z.string(),
	occurred_at: time,
	user_message: z.string()
}) satisfies z.ZodType<OwnError>;

const error_code = z.string();
const failures = page(ownError.extend({ error_code, person: person.nullable() })).extend({
	codes: z.array(z.looseObject({ error_code, count })),
	people: z.array(person)
});

const earlierChange = z.looseObject({
	type: z.enum(['item', 'tag']),
	id: z.string(),
	name: z.string(),
	operation: operationRef
});

const investigation = z.looseObject({
	correlation_id: z.string(),
	timeline: z.array(z.looseObject({ kind: z.string(), started_at: time, duration_ms: count })),
	entries_omitted: count,
	operations: z.array(operation),
	failure: z
		.looseObject({
			error_code,
			user_message: z.string(),
			next_step: z.string(),
			caused_by: earlierChange.optional()
		})
		.nullable()
});

export const SUPPORT_ENDPOINTS: Endpoint[] = [
	get('/api/me', 'The caller, their tenant and their roles', one(me)),
	get('/api/support/{correlation_id}', 'What happened in a request', one(investigation)),
	get('/api/support/failures', 'The tenant’s latest failures', failures, {
		...failureFilter.shape,
		...paging
	}),
	get('/api/support/my-errors', 'The caller’s own latest failures', list(ownError)),
	post(
		'/api/client-errors',
		'Records an error in a page',
		one(ownError.pick({ correlation_id: true })),
		{ body: errorReport }
	),
	get('/api/openapi.json', 'This document', z.looseObject({ openapi: z.string() }))
];
