import { z } from 'zod';
import type { Failure } from '$lib/contract/envelope';
import type { Item, TagCount } from '$lib/contract/item';
import {
	OPERATION_STATUSES,
	type Effect,
	type Operation,
	type OperationKind
} from '$lib/contract/operation';
import type { SourceRef, WaitingChange } from '$lib/contract/source';
import { TAG_COLOURS, TAG_STATUSES, TOGGLE_ROLES, type Tag } from '$lib/contract/tag';

// The type checker holds each shape to the contract's type. Objects are open: fields may be added.
export const time = z.iso.datetime();
export const count = z.int().min(0);
export const tagRef = z.looseObject({ id: z.string(), text: z.string() });
export const tagCount = tagRef.extend({ count }) satisfies z.ZodType<TagCount>;
export const point = z.looseObject({ at: time, count });
export const person = z.looseObject({ id: z.string(), name: z.string() });

export const tag = tagRef
	.extend({
		description: z.string(),
		status: z.enum(TAG_STATUSES),
		merged_into: z.string().nullable(),
		replaced_by: z.string().nullable(),
		parent_id: z.string().nullable(),
		colour: z.enum(TAG_COLOURS).nullable(),
		aliases: z.array(z.string()),
		usage_count: count,
		is_system: z.boolean(),
		is_builtin: z.boolean(),
		is_shared: z.boolean(),
		is_pending: z.boolean(),
		toggle_role: z.enum(TOGGLE_ROLES),
		occ_lock: count,
		created_at: time,
		updated_at: time,
		last_used_at: time.nullable()
	})
	.meta({ id: 'Tag' }) satisfies z.ZodType<Tag>;

export const item = z
	.looseObject({
		id: z.uuid(),
		type: z.string(),
		ref: z.string(),
		title: z.string(),
		url: z.string().nullable(),
		tags: z.array(tagRef),
		occ_lock: count,
		created_at: time,
		updated_at: time
	})
	.meta({ id: 'Item' }) satisfies z.ZodType<Item>;

export const failure = z
	.looseObject({
		userMessage: z.string(),
		correlationId: z.string(),
		isRetryable: z.boolean(),
		errorCode: z.string(),
		details: z
			.array(z.looseObject({ field: z.string(), message: z.string(), name: z.string() }).partial())
			.optional()
	})
	.meta({ id: 'Failure' }) satisfies z.ZodType<Failure>;

export const operationRef = z.looseObject({
	id: z.uuid(),
	kind: z.string() as z.ZodType<OperationKind>,
	summary: z.string(),
	created_by_name: z.string(),
	created_at: time
});

const notRestored = z.looseObject({
	operation: operationRef,
	tag: tagRef,
	replacement: tagRef.extend({ items: count }).nullable(),
	children: z.array(tagRef)
});

export const sourceRef = z.looseObject({
	id: z.uuid(),
	name: z.string(),
	kind: z.enum(['postgres', 'wordpress', 'file'])
}) satisfies z.ZodType<SourceRef>;

export const waitingChange = z.looseObject({
	item: item.pick({ id: true, ref: true, title: true }),
	added: z.array(z.string()),
	removed: z.array(z.string()),
	renamed: z.array(z.looseObject({ from: z.string(), to: z.string() })),
	refusal: z.string().nullable()
}) satisfies z.ZodType<WaitingChange>;

const pullReport = z.looseObject({
	items_read: count,
	items_deleted: count,
	deletes_most: z.boolean(),
	needs_confirmation: z.boolean(),
	tags_renamed: count,
	skipped_tags: z.array(z.looseObject({ name: z.string(), reason: z.string() })),
	skipped_items: z.array(z.looseObject({ ref: z.string(), reason: z.string() }))
});

const pushReport = z.looseObject({
	sample: z.array(waitingChange),
	refused: z.array(waitingChange),
	tags_deleted: count,
	created_names: z.array(z.string()),
	renamed: z.array(
		z.looseObject({ from: z.string(), to: z.string(), used_by: z.array(z.string()) })
	),
	deleted_names: z.array(z.string()),
	kept: z.array(z.looseObject({ name: z.string(), reason: z.string() })),
	warnings: z.array(z.string())
});

const tidyRow = z.looseObject({
	id: z.string(),
	from: z.string(),
	to: z.string(),
	merges_into: z.string().optional(),
	problem: z.string().optional()
});

export const effect = z.looseObject({
	items_changed: count,
	items_skipped: count,
	items_created: count,
	tags_created: count,
	tags_changed: count,
	resulting_count: count.optional(),
	tags_skipped: count.optional(),
	not_restored: z.array(notRestored).optional(),
	items_left_untagged: count.optional(),
	children_moved: count.optional(),
	distinct_pairs: z.array(z.tuple([tagRef, tagRef])).optional(),
	tidy: z.array(tidyRow).optional(),
	source: sourceRef.optional(),
	pull: pullReport.optional(),
	push: pushReport.optional()
}) satisfies z.ZodType<Effect>;

export const operation = operationRef
	.extend({
		status: z.enum(OPERATION_STATUSES),
		reason: z.string().nullable(),
		created_by: z.string(),
		finished_at: time.nullable(),
		correlation_id: z.string(),
		progress: z.looseObject({ done: count, total: count }),
		cancel_requested: z.boolean(),
		result: effect
			.extend({
				tag_id: z.string().optional(),
				item_id: z.string().optional(),
				is_redo: z.boolean().optional()
			})
			.nullable(),
		undone_by: z.uuid().nullable(),
		undoes: z.uuid().nullable(),
		is_undone: z.boolean(),
		undo_role: z.enum(['editor', 'administrator']).nullable(),
		error: failure.nullable(),
		held_up_by: failure.optional()
	})
	.meta({ id: 'Operation' }) satisfies z.ZodType<Operation>;

export function one(data: z.ZodType): z.ZodType {
	return z.looseObject({ data, sent_at: time });
}

export function list(row: z.ZodType): z.ZodType {
	return one(z.array(row));
}

export function page(row: z.ZodType): z.ZodObject {
	return z.looseObject({
		data: z.array(row),
		page: z.looseObject({ number: count, size: count, total_records: count }),
		sent_at: time
	});
}
