import type { TagRef } from './tag';

export const DEFAULT_ITEM_TYPE = 'item';

export const ITEM_SORTS = ['created_at', 'updated_at', 'title', 'ref', 'type'] as const;
export type ItemSort = (typeof ITEM_SORTS)[number];

/** What a person or a source can say of an item, besides its tags. `type` and `ref` identify it. */
export interface ItemFields {
	title: string;
	url: string | null;
}

const BLANK_ITEM_FIELDS: ItemFields = { title: '', url: null };

/** Each field of an item of which nothing has been said. */
export function defaultItemFields(ref: string): ItemFields {
	return { ...BLANK_ITEM_FIELDS, title: ref };
}

export type ItemField = keyof ItemFields;
export const ITEM_FIELDS = Object.keys(BLANK_ITEM_FIELDS) as readonly ItemField[];

/** Only the fields of something that has more, such as a row or a request. */
export function itemFieldsOf<From extends Partial<ItemFields>>(from: From): Pick<From, ItemField> {
	const fields: Partial<From> = {};
	for (const field of ITEM_FIELDS as (keyof From)[]) fields[field] = from[field];
	return fields as Pick<From, ItemField>;
}

export interface Item extends ItemFields {
	id: string;
	type: string;
	ref: string;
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
