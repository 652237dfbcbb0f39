import { z } from 'zod';
import type { DuplicateTrend, Overview } from '$lib/contract/overview';
import { overviewQuery } from '$lib/contract/queries';
import { get, type Endpoint } from '../endpoint';
import { count, list, one, operation, point, tagCount, tagRef } from '../shapes';

const shortlist = z.looseObject({ total: count, tags: z.array(tagCount) });
const overview = z.looseObject({
	items: z.looseObject({ total: count, untagged: count }),
	tags: z.looseObject({ total: count, uses: count, once: count, pending: count }),
	most_used: z.array(tagCount),
	trending: shortlist,
	unused: shortlist,
	stale: shortlist,
	tagging: z.array(point)
}) satisfies z.ZodType<Overview>;
const trend = z.looseObject({
	open: count,
	trend: z.array(point)
}) satisfies z.ZodType<DuplicateTrend>;
const followedChange = z.looseObject({ tag: tagRef, operation, added: count, removed: count });

export const OVERVIEW_ENDPOINTS: Endpoint[] = [
	get('/api/overview', 'The vocabulary’s figures', one(overview), overviewQuery.shape),
	get('/api/overview/duplicates', 'Open duplicates, now and lately', one(trend)),
	get('/api/overview/followed', 'Changes to the tags that the caller follows', list(followedChange))
];
