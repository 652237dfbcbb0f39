import { failure } from './envelope';
import { importLayout, importReport, itemRow, vocabularyRow } from './import';
import { itemFields, itemLabel } from './item';
import { role } from './me';
import { operationRef } from './operation-ref';
import { proposalRef } from './proposal';
import { ruleEffect, tidiedName } from './rule';
import { splitRow } from './split';
import { pullReport, pushReport, sourceRef } from './sync-report';
import { breachCounts, tag, tagRef } from './tag';
import { tidyRow } from './tidy';
import { count, text, time, z } from './zod';

export const OPERATION_STATUSES = ['queued', 'running', 'done', 'failed', 'cancelled'] as const;
export type OperationStatus = (typeof OPERATION_STATUSES)[number];

export function isUnfinished(status: OperationStatus): boolean {
	return status === 'queued' || status === 'running';
}

const notRestored = z.object({
	operation: operationRef.describe('The retirement. Undoing it takes all of this back'),
	tag: tagRef,
	replacement: tagRef
		.extend({ items: count })
		.nullable()
		.describe('The tag that was put on its items, and how many of those still have it'),
	children: z.array(tagRef).describe('Its children, which the retirement moved elsewhere')
});
export type NotRestored = z.output<typeof notRestored>;

/** What an operation does, in numbers. A preview gives the same as the real run. */
export const effect = z.object({
	items_changed: count.describe('Includes the items of a tag that is renamed, retired or restored'),
	items_skipped: count,
	items_created: count,
	tags_created: count,
	tags_changed: count,
	resulting_count: count.optional().describe('Items on the survivor or the replacement afterwards'),
	tags_skipped: count.optional().describe('Tags that were left as they are'),
	tags_spared: count.optional().describe('Those of them that `spare_only_tags` kept'),
	not_restored: z.array(notRestored).optional().describe('What `restore_tags` does not take back'),
	items_left_untagged: count.optional().describe('Items that lose their last ordinary tag'),
	children_moved: count.optional().describe('Tags whose parent is merged or retired'),
	items_switched: count
		.optional()
		.describe('Items that lose a tag because they gain another of a group that allows one'),
	groups_ended: z.array(text).optional().describe('The groups that are merged away or retired'),
	groups_on_items: z.array(text).optional().describe('The groups whose heading is put on items'),
	breaches: breachCounts
		.optional()
		.describe('In a preview that sets a group, whatever its settings. Archived items do not count'),
	distinct_pairs: z
		.array(z.tuple([tagRef, tagRef]))
		.optional()
		.describe('Tags marked as not the same that it was to join'),
	tidy: z.array(tidyRow).optional().describe('In a preview of `tidy_tags`, each name that changes'),
	split: z.array(splitRow).optional().describe('In a preview of `split_tags`, each name that fits'),
	sample_items: z
		.array(itemLabel)
		.optional()
		.describe('In a preview of `tag_items` or `save_rule`, the newest few items that change'),
	items_changed_by_rules: count.optional().describe('They are among `items_changed`'),
	rules: z.array(ruleEffect).optional().describe('What each item rule does'),
	tidied_names: z.array(tidiedName).optional().describe('The first 100 that name rules change'),
	proposal: proposalRef.optional(),
	source: sourceRef.optional(),
	pull: pullReport.optional(),
	push: pushReport.optional()
});
export type Effect = z.output<typeof effect>;

export const importPreview = effect.extend({
	layout: importLayout,
	total: count.describe('The items or tags in the file, once rows that repeat one are added up'),
	sample: z.union([z.array(itemRow), z.array(vocabularyRow)]),
	report: importReport,
	takes_over: count.optional().describe('Items of a removed source that a new one would take over')
});
export type ImportPreview = z.output<typeof importPreview>;

const operationResult = effect.extend({
	tag_id: text.optional(),
	item_id: text.optional(),
	rule_id: text.optional(),
	report: importReport.optional(),
	is_redo: z.boolean().optional().describe('Whether an undo put the first operation’s work back')
});
export type OperationResult = z.output<typeof operationResult>;

export const operation = operationRef
	.extend({
		status: z.enum(OPERATION_STATUSES),
		reason: text.nullable(),
		created_by: text,
		finished_at: time.nullable(),
		correlation_id: text,
		progress: z.object({ done: count, total: count }),
		cancel_requested: z.boolean(),
		result: operationResult.nullable(),
		undone_by: z.uuid().nullable().describe('The undo of this operation. It stays after a redo'),
		undoes: z.uuid().nullable().describe('For an undo of one operation, that operation'),
		is_undone: z.boolean().describe('Whether its work is taken back now'),
		undo_role: role.nullable().describe('The role that can undo it, or null when it is permanent'),
		error: failure.nullable(),
		held_up_by: failure.optional().describe('Why it cannot end for now. Lists do not say')
	})
	.meta({ id: 'Operation' });
export type Operation = z.output<typeof operation>;

/** Absent when only links changed. Null values mean that the record did not exist. */
const edit = <Values extends z.ZodType>(values: Values) =>
	z.object({ before: values.nullable(), after: values.nullable() }).optional();

const tagValues = tag
	.pick({ text: true, description: true, status: true, aliases: true, toggle_role: true })
	.extend({
		parent: text.nullable(),
		...tag.pick({ colour: true, is_pending: true, group: true, uri: true }).shape
	});
export type TagValues = z.output<typeof tagValues>;

export const tagChange = z.object({
	tag: tagRef,
	edit: edit(tagValues),
	items_added: count,
	items_removed: count,
	skip_reason: z
		.enum(['changed_since', 'wanted_since', 'permanent', 'not_allowed', 'distinct', 'only_tag'])
		.nullable()
});
export type TagChange = z.output<typeof tagChange>;
export type TagSkipReason = NonNullable<TagChange['skip_reason']>;

const changedTag = tagRef.extend({ rule: text.optional().describe('The rule that did it') });

export const itemChange = z.object({
	item: itemLabel.extend({ type: text, is_deleted: z.boolean() }),
	edit: edit(itemFields),
	added: z.array(changedTag),
	removed: z.array(changedTag),
	relabelled: z.array(tagRef).describe('Tags that stayed, and were renamed, retired or restored'),
	skip_reason: z
		.enum([
			'changed_since',
			'too_many_tags',
			'locked',
			'not_allowed',
			'wanted_since',
			'tag_gone',
			'group'
		])
		.nullable()
		.describe(
			'`wanted_since`: a later change wanted it as it is. `tag_gone`: a tag that it was to get is retired or deleted. `group`: it would have two tags of a group that allows one'
		)
});
export type ItemChange = z.output<typeof itemChange>;
export type SkipReason = NonNullable<ItemChange['skip_reason']>;
