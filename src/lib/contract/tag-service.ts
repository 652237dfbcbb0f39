import { failure } from './envelope';
import { tagRef } from './tag';
import { count, time, z } from './zod';

/** A tag in the TAG service that the catalogue cannot follow exactly. */
const problem = z.object({
	kind: z
		.enum(['twin', 'name_differs', 'invalid_name'])
		.describe(
			'It differs from another only by case or spacing; the tag here could not take its name; or its name breaks the rules, so it is left out'
		),
	shared: tagRef.describe('Its id and text in the service'),
	tag: tagRef.nullable()
});
export type TagServiceProblem = z.output<typeof problem>;

const state = z.object({
	is_reachable: z.boolean().nullable().describe('Null until the service has been tried'),
	is_syncing: z.boolean(),
	synced_at: time.nullable(),
	error: failure.nullable().describe('Why the last sync failed'),
	shared_count: count,
	unpublished_count: count.describe('Active, ordinary tags that the service does not have'),
	problem_count: count,
	problems: z.array(problem).describe('The first hundred')
});
export type TagServiceState = z.output<typeof state>;

export const tagServiceStatus = z.discriminatedUnion('is_configured', [
	z.object({ is_configured: z.literal(false) }),
	state.extend({ is_configured: z.literal(true) })
]);
export type TagServiceStatus = z.output<typeof tagServiceStatus>;
