import { storableText } from './fields';
import { z } from './zod';

const identifier = storableText('A table or column name', 63).min(1, 'Choose a table or column.');
const table = z.object({ schema: identifier.default('public'), table: identifier });
const value = storableText('A value', 1_000);
/** By column, what this source's items or tags hold, such as their owner. Other rows are left alone. */
const owned = table.extend({ fixed: z.record(identifier, value).optional() });

const links = table.extend({
	/** The column with the item's id. */
	item: identifier,
	/** The column with the tag's id, or in the `names` layout with its name. */
	tag: identifier,
	/** By column, what this source's links hold, such as a type. Other links are left alone. */
	fixed: z.record(identifier, value).default({})
});

/** Where a PostgreSQL database keeps one kind of item and its tags. */
export const sourceMapping = z.object({
	items: owned.extend({ id: identifier, title: identifier.nullish(), url: identifier.nullish() }),
	tags: z.discriminatedUnion('layout', [
		z.object({ layout: z.literal('tag_ids'), links }),
		z.object({
			layout: z.literal('tag_table'),
			links,
			table: owned.extend({ id: identifier, name: identifier })
		}),
		z.object({ layout: z.literal('names'), links }),
		z.object({
			layout: z.literal('column'),
			column: identifier,
			/** Only for text. An array or JSON needs none. */
			separator: storableText('A separator', 20).min(1, 'Give a separator.').nullish()
		})
	]),
	/** Confines tables with a `tenant_id`, as the platform's must be. With sign-in, it is the caller's. */
	tenant_id: value.nullish()
});

export type SourceMapping = z.output<typeof sourceMapping>;

/** A row of `POST /api/sources/inspect`. */
export interface MappingProposal {
	label: string;
	mapping: SourceMapping;
	items: number;
	/** How many of the items have a tag. */
	tagged_items: number;
	sample: { ref: string; title: string; tags: string[] }[];
}

/** A row of `POST /api/sources/tables`, for correcting a mapping. */
export interface SourceTable {
	schema: string;
	table: string;
	columns: { name: string; type: string }[];
}
