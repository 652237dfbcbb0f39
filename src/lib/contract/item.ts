import { breachCounts, tagGroup, tagRef } from './tag';
import { count, text, time, z } from './zod';

export const DEFAULT_ITEM_TYPE = 'item';

export const ITEM_SORTS = ['created_at', 'updated_at', 'title', 'ref', 'type'] as const;
export type ItemSort = (typeof ITEM_SORTS)[number];

/** What a person or a source can say of an item, besides its tags. `type` and `ref` identify it. */
export const itemFields = z.object({
	title: text,
	url: text.nullable(),
	description: text.nullable().describe('Plain text'),
	image_url: text.nullable().describe('The server never fetches it')
});
export type ItemFields = z.output<typeof itemFields>;

const BLANK_ITEM_FIELDS: ItemFields = { title: '', url: null, description: null, image_url: null };

/** Each field of an item of which nothing has been said. */
export function defaultItemFields(ref: string): ItemFields {
	return { ...BLANK_ITEM_FIELDS, title: ref };
}

/** Fills in a state that was read from the log, which leaves out the fields that stayed null. */
export function withAllFields<State extends ItemFields>(state: State): State {
	for (const field of ITEM_FIELDS) (state[field] as string | null) ??= null;
	return state;
}

export type ItemField = keyof ItemFields;
export const ITEM_FIELDS = Object.keys(BLANK_ITEM_FIELDS) as readonly ItemField[];

/** Only the fields of something that has more, such as a row or a request. */
export function itemFieldsOf<From extends Partial<ItemFields>>(from: From): Pick<From, ItemField> {
	const fields: Partial<From> = {};
	for (const field of ITEM_FIELDS as (keyof From)[]) fields[field] = from[field];
	return fields as Pick<From, ItemField>;
}

export const item = z
	.object({
		id: z.uuid(),
		type: text,
		ref: text,
		...itemFields.shape,
		tags: z.array(tagRef).describe('Active tags only, system tags included, by name'),
		occ_lock: count,
		created_at: time,
		updated_at: time
	})
	.meta({ id: 'Item' });
export type Item = z.output<typeof item>;

export const itemLabel = item.pick({ id: true, ref: true, title: true });

export const tagCount = tagRef.extend({ count });
export type TagCount = z.output<typeof tagCount>;

export const facets = z.object({
	total: count,
	types: z.array(z.object({ type: text, count })),
	tags: z.array(tagCount).describe('The commonest ordinary tags; `size` says how many'),
	groups: z
		.array(
			tagRef.extend({
				group: tagGroup,
				tags: z.array(tagCount).describe('Its commonest, less those of a group within it'),
				breaches: breachCounts
			})
		)
		.describe('Every group, by name. Its breaches are counted whatever its settings'),
	ungrouped_tags: z.array(tagCount).describe('The commonest of those that are in no group'),
	system_tags: z.array(tagCount).describe('Every active system tag, even at a count of 0'),
	missing_ids: z.array(text).optional().describe('Any `item_ids` that lead to no item')
});
export type Facets = z.output<typeof facets>;
