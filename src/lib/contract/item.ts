import type { TagRef } from './tag';

export const DEFAULT_ITEM_TYPE = 'item';

export const ITEM_SORTS = ['created_at', 'updated_at', 'title', 'ref', 'type'] as const;
export type ItemSort = (typeof ITEM_SORTS)[number];

export interface Item {
	id: string;
	type: string;
	ref: string;
	title: string;
	url: string | null;
	/** Active tags only, system tags included, by name. */
	tags: TagRef[];
	occ_lock: number;
	created_at: string;
	updated_at: string;
}

export interface TagCount extends TagRef {
	count: number;
}

/** How a set of items divides up: `GET /api/items/facets`, or `POST` with an `ItemSelection`. */
export interface Facets {
	total: number;
	types: { type: string; count: number }[];
	/** The ordinary tags that most of these items have; `size` says how many to give. */
	tags: TagCount[];
	/** Every active system tag, even at a count of 0. */
	system_tags: TagCount[];
	/** Those of a selection's `item_ids` that lead to no item, if there are any. */
	missing_ids?: string[];
}
