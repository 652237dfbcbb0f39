import { storableText } from './fields';
import { count, text, z } from './zod';

const identifier = storableText('A table or column name', 63).min(1, 'Choose a table or column.');
const table = z.object({ schema: identifier.default('public'), table: identifier });
const value = storableText('A value', 1_000);
/** By column, what this source's items or tags hold, such as their owner. Other rows are left alone. */
const owned = table.extend({ fixed: z.record(identifier, value).optional() });

const links = table.extend({
	item: identifier.describe('The column with the item’s id'),
	tag: identifier.describe('The column with the tag’s id, or in the `names` layout with its name'),
	fixed: z
		.record(identifier, value)
		.default({})
		.describe(
			'By column, what this source’s links hold, such as a type. Other links are left alone'
		)
});

/** Where a PostgreSQL database keeps one kind of item and its tags. */
export const sourceMapping = z.object({
	items: owned.extend({
		id: identifier,
		title: identifier.nullish(),
		url: identifier.nullish(),
		description: identifier.nullish().describe('HTML is reduced to text'),
		image: identifier.nullish().describe('A picture’s web address, or a list of them')
	}),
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
			separator: storableText('A separator', 20)
				.min(1, 'Give a separator.')
				.nullish()
				.describe('Only for text. An array or JSON needs none')
		})
	]),
	tenant_id: value
		.nullish()
		.describe(
			'Confines tables with a `tenant_id`, as the platform’s must be. With sign-in, it is the caller’s'
		)
});

export type SourceMapping = z.output<typeof sourceMapping>;

export const mappingProposal = z.object({
	label: text,
	mapping: sourceMapping,
	items: count,
	tagged_items: count,
	sample: z.array(
		z.object({
			ref: text,
			title: text,
			description: text.optional().describe('Its start'),
			image_url: text.optional(),
			tags: z.array(text)
		})
	)
});
export type MappingProposal = z.output<typeof mappingProposal>;

export const sourceTable = z.object({
	schema: text,
	table: text,
	columns: z.array(z.object({ name: text, type: text }))
});
export type SourceTable = z.output<typeof sourceTable>;
