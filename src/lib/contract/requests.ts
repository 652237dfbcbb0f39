import * as field from './fields';
import { DEFAULT_ITEM_TYPE } from './item';
import { boundedSelection } from './item-filter';
import { LIMITS } from './limits';
import { CREATION_RULES } from './policy';
import { ruleFilter } from './rule';
import { TAG_COLOURS, tagGroup, TOGGLE_ROLES } from './tag';
import { tagSelection } from './tag-filter';
import { tidySteps } from './tidy';
import { counted, quoted } from './wording';
import { z } from './zod';

const common = { reason: field.reason.nullish() };
const toggleRole = z.enum(TOGGLE_ROLES).optional();
const overrideDistinct = z
	.boolean()
	.describe('Joins tags that are marked as not the same. With false, they are skipped and listed');
const group = tagGroup
	.partial()
	.strict()
	.nullish()
	.describe('Makes it a group, or with null an ordinary tag. A setting that is left out stays');
const tagIds = z.array(field.recordId).min(1, 'Choose at least one tag.');
const ruleTags = z.array(field.tagName).max(50, 'Name at most 50 tags.').optional();

export const stepPlaces = z
	.array(z.int().min(0))
	.max(LIMITS.proposalSteps)
	.describe('Steps of a proposal, by their place from 0');

/** The body of `POST /api/operations` and of its preview. */
export const operationRequest = z.discriminatedUnion('kind', [
	z.object({
		...common,
		kind: z.literal('create_tag'),
		text: field.tagName,
		description: field.description.nullish(),
		toggle_role: toggleRole,
		parent_id: field.recordId.nullish(),
		group
	}),
	z.object({
		...common,
		kind: z.literal('rename_tag'),
		tag_id: field.recordId,
		text: field.tagName,
		description: field.description.nullish().describe('Left out, the description stays as it is'),
		occ_lock: field.occLock
	}),
	z.object({
		...common,
		kind: z.literal('update_tag'),
		tag_id: field.recordId,
		occ_lock: field.occLock,
		description: field.description.nullish(),
		toggle_role: toggleRole,
		parent_id: field.recordId.nullish(),
		colour: z.enum(TAG_COLOURS).nullish(),
		group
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
		target_id: field.recordId,
		override_distinct: overrideDistinct.default(true)
	}),
	tagSelection.safeExtend({
		...common,
		kind: z.literal('retire_tags'),
		replacement_id: field.recordId.nullish(),
		always: z
			.boolean()
			.optional()
			.describe(
				'Whether pushes take it off the items that a source gives it later, without asking'
			),
		spare_only_tags: z
			.boolean()
			.optional()
			.describe('Skips the tags without which an item would be left untagged'),
		override_distinct: overrideDistinct.default(true)
	}),
	z.object({
		...common,
		kind: z.literal('merge_groups'),
		groups: z
			.array(z.object({ source_ids: tagIds, target_id: field.recordId }))
			.min(1, 'Choose at least one group.'),
		override_distinct: overrideDistinct.default(false)
	}),
	z.object({
		...common,
		kind: z.literal('mark_distinct'),
		tag_ids: tagIds.max(50, 'Choose at most 50 tags.')
	}),
	z.object({
		...common,
		kind: z.literal('join_spellings'),
		source_id: z.string(),
		tag_ids: tagIds
			.optional()
			.describe('Left out, it is all that the source spells in several ways')
	}),
	tagSelection.safeExtend({ ...common, kind: z.literal('approve_tags') }),
	z
		.object({
			...common,
			...tagSelection.shape,
			kind: z.literal('set_parent'),
			parent_id: field.recordId.nullish().describe('Null takes their parent away'),
			parent_name: field.tagName
				.optional()
				.describe('In place of `parent_id`. The tag is created if there is none of this name'),
			group: tagGroup.partial().strict().optional().describe('Also makes the parent a group'),
			moves: z
				.array(z.object({ tag_id: field.recordId, parent_id: field.recordId }))
				.min(1, 'Choose at least one tag.')
				.optional()
				.describe('In place of a selection and its parent: a parent for each tag')
		})
		.refine(({ tag_ids, tag_filter, moves }) => moves || !tag_ids !== !tag_filter, {
			path: ['tag_ids'],
			error: 'Give either tag_ids or a tag_filter.'
		}),
	tagSelection.safeExtend({
		...common,
		kind: z.literal('tidy_tags'),
		steps: tidySteps,
		override_distinct: overrideDistinct.default(false),
		as_rule: z.boolean().optional().describe('Also saves the steps as a name rule')
	}),
	// Strict, because a rule that lost a misspelt field would go on doing the wrong thing.
	z.strictObject({
		...common,
		kind: z.literal('save_rule'),
		rule_id: field.recordId.optional().describe('The rule to change. What is left out stays'),
		name: field.ruleName.nullish(),
		paused: z.boolean().optional(),
		apply_now: z.boolean().default(true).describe('Applies it to today’s items or tags'),
		steps: tidySteps.optional(),
		when: ruleFilter.optional(),
		add: ruleTags,
		remove: ruleTags,
		create_missing: z.boolean().optional().describe('Creates the tags in `add` that do not exist')
	}),
	z.object({
		...common,
		kind: z.literal('delete_rule'),
		rule_id: field.recordId,
		remove_tags: z.boolean().optional().describe('Takes off the tags that only this rule gave')
	}),
	z.object({
		...common,
		kind: z.literal('dismiss_implication'),
		tag_id: field.recordId,
		implied_id: field.recordId
	}),
	z.object({
		...common,
		kind: z.literal('split_tag'),
		tag_id: field.recordId,
		into: z
			.array(field.tagName)
			.min(1, 'Name the tags to split it into.')
			.max(50, 'Name at most 50 tags.')
	}),
	tagSelection
		.safeExtend({
			...common,
			kind: z.literal('split_tags'),
			separator: field
				.storableText('A separator', 50)
				.min(1, 'Give a separator.')
				.optional()
				.describe('The text that stands between the parts'),
			pattern: field.searchText
				.min(1, 'Give a pattern.')
				.optional()
				.describe('An RE2 expression, ignoring case, whose outermost groups are the parts'),
			override_distinct: overrideDistinct.default(false)
		})
		.refine(({ separator, pattern }) => (separator === undefined) !== (pattern === undefined), {
			path: ['separator'],
			error: 'Give either a separator or a pattern.'
		}),
	z.object({
		...common,
		kind: z.literal('set_policy'),
		creation: z.enum(CREATION_RULES).optional().describe('What is left out stays as it is'),
		blocked_names: z
			.array(field.tagName)
			.max(5_000, 'At most 5,000 names can be blocked.')
			.optional(),
		most_tags_per_item: z
			.int('Give a whole number from 1 to 1,000.')
			.min(1)
			.max(LIMITS.tagsPerItem)
			.nullish()
	}),
	tagSelection.safeExtend({ ...common, kind: z.literal('restore_tags') }),
	// Strict, because a misspelt `except_steps` would apply them.
	z.strictObject({
		...common,
		kind: z.literal('apply_proposal'),
		proposal_id: field.recordId,
		except_steps: stepPlaces.default([]),
		occ_lock: field.occLock
			.optional()
			.describe('Refuses it if the proposal has been edited since this version')
	}),
	z.object({ ...common, kind: z.literal('decline_proposal'), proposal_id: field.recordId }),
	z.object({
		...common,
		kind: z.literal('save_item'),
		type: field.itemType.default(DEFAULT_ITEM_TYPE),
		ref: field.itemRef,
		title: field.itemTitle,
		url: field.itemUrl.nullish().describe('Left out, this and the next three stay as they are'),
		description: field.itemDescription.nullish(),
		image_url: field.itemUrl.nullish(),
		tags: field.tagNames.optional(),
		declined: field.tagNames.optional().describe('Tags that no rule is to give this item'),
		create_missing: z.boolean().optional(),
		occ_lock: field.occLock
			.optional()
			.describe('Refuses the save if anything but its tags has changed since this version'),
		only_if_new: z
			.boolean()
			.optional()
			.describe('Refuses the save if an item already has this type and ref')
	}),
	boundedSelection.safeExtend({
		...common,
		kind: z.literal('tag_items'),
		add: field.tagNames.default([]),
		remove: field.tagNames.default([]),
		/** Only the items that have `from` get `to`. */
		replace: z
			.array(z.object({ from: field.tagName, to: field.tagName }))
			.max(100)
			.default([]),
		create_missing: z.boolean().optional()
	}),
	z.object({
		...common,
		kind: z.literal('add_tags'),
		items: z
			.array(
				z.object({
					item_id: field.recordId,
					add: field.tagNames.min(1, 'Name at least one tag to add.')
				})
			)
			.min(1, 'Choose at least one item.')
	}),
	boundedSelection.safeExtend({ ...common, kind: z.literal('delete_items') }),
	z.object({ ...common, kind: z.literal('delete_tag'), tag_id: field.recordId }),
	z.object({ ...common, kind: z.literal('publish_tags') }),
	z.object({ ...common, kind: z.literal('undo'), operation_id: field.recordId }),
	z.object({
		...common,
		kind: z.literal('undo_many'),
		operation_ids: z
			.array(field.recordId)
			.min(1, 'Choose at least one change.')
			.max(LIMITS.undoneAtOnce, `Choose at most ${counted(LIMITS.undoneAtOnce, 'change')}.`)
	}),
	z.object({
		...common,
		kind: z.literal('rewind'),
		to: z.iso.datetime({ offset: true, error: 'Give a time such as 2026-01-31T09:00:00Z.' })
	}),
	z.object({ ...common, kind: z.literal('unmerge_tag'), tag_id: field.recordId }),
	z.object({
		...common,
		kind: z.literal('pull_source'),
		source_id: field.recordId,
		confirm_deletions: z
			.boolean()
			.optional()
			.describe('Allows a pull that deletes most of the source’s items')
	}),
	z.object({
		...common,
		kind: z.literal('push_source'),
		source_id: field.recordId,
		delete_empty_tags: z.boolean().optional()
	})
]);

/** Beside a `tag_filter`, a misspelt `except_ids` would widen the selection, so no stray field passes. */
export const submittedRequest = z.preprocess((body: OperationRequest, context) => {
	if (!body || typeof body !== 'object' || !('tag_filter' in body)) return body;
	const schema = operationRequest.options.find(({ shape }) => shape.kind.value === body.kind);
	for (const name of Object.keys(body)) {
		if (!schema || Object.hasOwn(schema.shape, name)) continue;
		const message = `This operation has no field ${quoted(name)}.`;
		context.addIssue({ code: 'custom', path: [name], message });
	}
	return body;
}, operationRequest);

/** What a client sends. */
export type OperationRequest = z.input<typeof operationRequest>;

/** What an operation of one kind receives, once parsed. */
export type InputOf<Kind extends OperationRequest['kind']> = Extract<
	z.output<typeof operationRequest>,
	{ kind: Kind }
>;
