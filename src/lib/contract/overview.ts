import type { Operation } from './operation';
import type { TagCount } from './item';
import type { TagRef } from './tag';

export const TREND_DAYS = 7;
export const STALE_DAYS = 90;
export const CHART_DAYS = 30;

/** The values of `only` in `GET /api/tags`. The last two are the caller's own. */
export const TAG_SETS = [
	'trending',
	'once',
	'unused',
	'stale',
	'compound',
	'favourite',
	'follow'
] as const;
export type TagSet = (typeof TAG_SETS)[number];

export interface Point {
	at: string;
	count: number;
}

/** The first few tags of a set, and how many it has. */
export interface Shortlist {
	total: number;
	tags: TagCount[];
}

/** `GET /api/overview`. It leaves out archived items, and system and retired tags. */
export interface Overview {
	items: { total: number; untagged: number };
	tags: { total: number; uses: number; once: number; pending: number };
	most_used: TagCount[];
	/** Here a count is the items gained in the last `TREND_DAYS`. */
	trending: Shortlist;
	unused: Shortlist;
	stale: Shortlist;
	/** Tags put on items on each of the last `CHART_DAYS`, which start by `utc_offset` in minutes. */
	tagging: Point[];
}

/** `GET /api/overview/duplicates` */
export interface DuplicateTrend {
	open: number;
	/** Oldest first, and ending with `open`. */
	trend: Point[];
}

/** A row of `GET /api/overview/followed`: what one operation did to one followed tag. */
export interface FollowedChange {
	tag: TagRef;
	operation: Operation;
	added: number;
	removed: number;
}
