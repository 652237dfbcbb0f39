import { z } from 'zod';
import type { DuplicatePair } from '$lib/contract/duplicates';
import type { Failure } from '$lib/contract/envelope';
import type { Facets, Item } from '$lib/contract/item';
import type { Me } from '$lib/contract/me';
import { OPERATION_STATUSES, type Effect, type Operation } from '$lib/contract/operation';
import { CREATION_RULES, type Policy } from '$lib/contract/policy';
import {
	TAG_COLOURS,
	TAG_STATUSES,
	TOGGLE_ROLES,
	type Suggestion,
	type Tag
} from '$lib/contract/tag';

// The type checker holds each shape to the contract's type. Objects are open: fields may be added.
const time = z.iso.datetime();
const count = z.int().min(0);
const tagRef = z.looseObject({ id: z.string(), text: z.string() });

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

export const suggestion = tag.extend({
	match: z.enum(['exact', 'prefix', 'word', 'substring', 'typo']),
	matched_alias: z.string().nullable()
}) satisfies z.ZodType<Suggestion>;

export const duplicatePair = z.looseObject({
	tags: z.tuple([tag, tag]),
	reason: z.string(),
	score: z.number()
}) satisfies z.ZodType<DuplicatePair>;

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

export const facets = z.looseObject({
	total: count,
	types: z.array(z.looseObject({ type: z.string(), count })),
	tags: z.array(tagRef.extend({ count })),
	system_tags: z.array(tagRef.extend({ count }))
}) satisfies z.ZodType<Facets>;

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

export const effect = z.looseObject({
	items_changed: count,
	items_skipped: count,
	items_created: count,
	tags_created: count,
	tags_changed: count,
	resulting_count: count.optional()
}) satisfies z.ZodType<Effect>;

export const operation = z
	.looseObject({
		id: z.uuid(),
		kind: z.string(),
		status: z.enum(OPERATION_STATUSES),
		summary: z.string(),
		reason: z.string().nullable(),
		created_by: z.string(),
		created_by_name: z.string(),
		created_at: time,
		finished_at: time.nullable(),
		correlation_id: z.string(),
		progress: z.looseObject({ done: count, total: count }),
		cancel_requested: z.boolean(),
		result: effect
			.extend({ tag_id: z.string().optional(), item_id: z.string().optional() })
			.nullable(),
		undone_by: z.uuid().nullable(),
		undoes: z.uuid().nullable(),
		error: failure.nullable()
	})
	.meta({ id: 'Operation' }) satisfies z.ZodType<Omit<Operation, 'kind'>>;

export const policy = z.looseObject({
	creation: z.enum(CREATION_RULES),
	blocked_names: z.array(z.string()),
	most_tags_per_item: count.nullable()
}) satisfies z.ZodType<Policy>;

export const me = z.looseObject({
	id: z.string(),
	name: z.string(),
	tenant_id: z.string(),
	tenant_name: z.string().nullable(),
	roles: z.array(z.enum(['administrator', 'editor', 'support'])),
	is_signed_in: z.boolean()
}) satisfies z.ZodType<Me>;

export function one(data: z.ZodType): z.ZodType {
	return z.looseObject({ data, sent_at: time });
}

export function page(row: z.ZodType): z.ZodType {
	return z.looseObject({
		data: z.array(row),
		page: z.looseObject({ number: count, size: count, total_records: count }),
		sent_at: time
	});
}
