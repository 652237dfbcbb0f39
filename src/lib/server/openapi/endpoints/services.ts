import { z } from 'zod';
import { activityPeriod } from '$lib/server/exchange/replay/builtin/activity';
import { MSR_ROUTES } from '$lib/server/exchange/replay/routes';
import { get, post, type Endpoint } from '../endpoint';
import { count, list, one, operation } from '../shapes';

const tagService = one(z.looseObject({ is_configured: z.boolean() }));
const source = z.enum(['builtin', 'msr']);
const span = { first: count, last: count };
const activity = z.looseObject({
	spans: z.array(z.looseObject({ ...span, moments: count, weight: count })),
	operations: z.array(operation.pick({ id: true, kind: true, summary: true }).extend(span))
});

export const SERVICE_ENDPOINTS: Endpoint[] = [
	get('/api/tag-service', 'How the catalogue and the TAG service stand', tagService),
	post('/api/tag-service/sync', 'Takes in the TAG service’s changes now', tagService),
	get('/api/replay/activity', 'When history has changes', one(activity), activityPeriod.shape),
	get('/api/msr/sources', 'What can be replayed, the default first', list(source)),
	// Their parameters and answers are MSR's to define, and differ between its versions.
	...MSR_ROUTES.map(({ method, path }) => ({
		method,
		path: `/api/msr/${path}`,
		summary: `MSR’s ${method} /${path}, as docs/reference/replay.md describes it`,
		query: { source: source.optional() },
		reply: z.unknown()
	}))
];
