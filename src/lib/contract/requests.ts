import { z } from 'zod';
import * as field from './fields';
import { DEFAULT_ITEM_TYPE } from './item';

const common = { reason: field.reason.nullish() };
const occLock = z.int({ error: 'Give the version that was read, as occ_lock.' }).min(0);
const tagIds = z.array(field.recordId).min(1, 'Choose at least one tag.');

/** The body of `POST /api/operations` and of its preview. */
export const operationRequest = z.discriminatedUnion('kind', [
	z.object({
		...common,
		kind: z.literal('create_tag'),
		text: field.tagName,
		description: field.description.nullish()
	}),
	z.object({
		...common,
		kind: z.literal('rename_tag'),
		tag_id: field.recordId,
		text: field.tagName,
		occ_lock: occLock
	}),
	z.object({
		...common,
		kind: z.literal('update_tag'),
		tag_id: field.recordId,
		occ_lock: occLock,
		description: field.description.nullish()
	}),
	z.object({
		...common,
		kind: z.literal('add_alias'),
		tag_id: field.recordId,
		text: field.tagName
	}),
	z.object({
		...common,
		kind: z.literal('remove_alias'),
		tag_id: field.recordId,
		text: field.tagName
	}),
	z.object({
		...common,
		kind: z.literal('merge_tags'),
		source_ids: tagIds,
		target_id: field.recordId
	}),
	z.object({
		...common,
		kind: z.literal('retire_tags'),
		tag_ids: tagIds,
		replacement_id: field.recordId.nullish()
	}),
	z.object({ ...common, kind: z.literal('restore_tags'), tag_ids: tagIds }),
	z.object({
		...common,
		kind: z.literal('save_item'),
		type: field.itemType.default(DEFAULT_ITEM_TYPE),
		ref: field.itemRef,
		title: field.itemTitle,
		/** Left out, the URL or the tags stay as they are. */
		url: field.itemUrl.nullish(),
		tags: field.tagNames.optional(),
		create_missing: z.boolean().optional()
	}),
	z.object({ ...common, kind: z.literal('undo'), operation_id: field.recordId })
]);

/** What a client sends. */
export type OperationRequest = z.input<typeof operationRequest>;

/** What an operation of one kind receives, once parsed. */
export type InputOf<Kind extends OperationRequest['kind']> = Extract<
	z.output<typeof operationRequest>,
	{ kind: Kind }
>;
