import { itemLabel } from './item';
import { count, text, z } from './zod';

export const sourceRef = z.object({
	id: z.uuid(),
	name: text,
	kind: z.enum(['postgres', 'wordpress', 'file'])
});
export type SourceRef = z.output<typeof sourceRef>;
export type SourceKind = SourceRef['kind'];

const rename = z.object({ from: text, to: text });
const nameWithReason = z.object({ name: text, reason: text });

/** What a push does to one item, in the source's own spelling. */
export const waitingChange = z.object({
	item: itemLabel,
	added: z.array(text),
	removed: z.array(text),
	renamed: z.array(rename),
	refusal: text.nullable().describe('Why the source did not take it')
});
export type WaitingChange = z.output<typeof waitingChange>;

export const pullReport = z
	.object({
		items_read: count,
		items_deleted: count,
		deletes_most: z.boolean(),
		needs_confirmation: z
			.boolean()
			.describe('It deletes most items, or row-level security could explain its losses'),
		tags_renamed: count,
		cuts_descriptions: z.literal(true).optional().describe('Some are longer than what is kept'),
		skipped_tags: z.array(nameWithReason).describe('Left in the source, and not brought in'),
		skipped_items: z.array(z.object({ ref: text, reason: text }))
	})
	.describe('Each list has only its first rows');
export type PullReport = z.output<typeof pullReport>;

export const pushReport = z
	.object({
		sample: z.array(waitingChange),
		refused: z.array(waitingChange).describe('`items_skipped` counts them all'),
		tags_deleted: count.describe('How many emptied tags are deleted there'),
		created_names: z.array(text),
		renamed: z.array(rename.extend({ used_by: z.array(text) })),
		deleted_names: z.array(text),
		kept: z.array(nameWithReason).describe('Were to be renamed or deleted, and stay as they are'),
		warnings: z.array(text).describe('Other things that the push does there')
	})
	.describe('Each list has only its first rows');
export type PushReport = z.output<typeof pushReport>;
