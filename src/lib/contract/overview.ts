import { tagCount } from './item';
import { operation } from './operation';
import { tagRef } from './tag';
import { count, time, z } from './zod';

export const TREND_DAYS = 7;
export const STALE_DAYS = 90;
export const CHART_DAYS = 30;

export const point = z.object({ at: time, count });
export type Point = z.output<typeof point>;

/** The first few tags of a set, and how many it has. */
const shortlist = z.object({ total: count, tags: z.array(tagCount) });
export type Shortlist = z.output<typeof shortlist>;

/** It leaves out archived items, and system and retired tags. */
export const overview = z.object({
	items: z.object({ total: count, untagged: count }),
	tags: z.object({ total: count, uses: count, once: count, pending: count }),
	most_used: z.array(tagCount),
	trending: shortlist.describe(`A count is the items gained in the last ${TREND_DAYS} days`),
	unused: shortlist,
	stale: shortlist,
	tagging: z.array(point).describe(`Tags put on items on each of the last ${CHART_DAYS} days`)
});
export type Overview = z.output<typeof overview>;

export const duplicateTrend = z.object({
	open: count,
	trend: z.array(point).describe('Oldest first, and ending with `open`')
});
export type DuplicateTrend = z.output<typeof duplicateTrend>;

/** What one operation did to one followed tag. */
export const followedChange = z.object({ tag: tagRef, operation, added: count, removed: count });
export type FollowedChange = z.output<typeof followedChange>;
