import { count, text, time, z } from './zod';

export const TAG_STATUSES = ['active', 'retired', 'merged'] as const;
export type TagStatus = (typeof TAG_STATUSES)[number];

export const TAG_SORTS = [
	'usage_count',
	'text',
	'created_at',
	'updated_at',
	'last_used_at'
] as const;
export type TagSort = (typeof TAG_SORTS)[number];

export const TOGGLE_ROLES = ['editor', 'administrator'] as const;
export type ToggleRole = (typeof TOGGLE_ROLES)[number];

export const TAG_COLOURS = [
	'red',
	'orange',
	'yellow',
	'green',
	'teal',
	'blue',
	'purple',
	'pink'
] as const;
export type TagColour = (typeof TAG_COLOURS)[number];

export const ARCHIVED = '$archived';
export const LOCKED = '$locked';

export const tagRef = z.object({ id: text, text });
export type TagRef = z.output<typeof tagRef>;

export const tagGroup = z.object({
	at_most_one: z.boolean().describe('An item may have only one of the tags under it'),
	required: z.boolean().describe('Each item should have one of them'),
	suggest: z.boolean().describe('With false, they are not suggested for items')
});
export type TagGroup = z.output<typeof tagGroup>;

export const breachCounts = z.object({
	heading: count.describe('Items with the group’s own tag'),
	none: count.describe('Items with none of its tags'),
	several: count.describe('Items with more than one')
});
export type BreachCounts = z.output<typeof breachCounts>;

export const PLAIN_GROUP: TagGroup = { at_most_one: false, required: false, suggest: true };

export const tag = tagRef
	.extend({
		description: text,
		status: z.enum(TAG_STATUSES),
		merged_into: text.nullable(),
		replaced_by: text.nullable().describe('The tag that took over the items of a retired one'),
		parent_id: text.nullable(),
		colour: z.enum(TAG_COLOURS).nullable().describe('With none, it shows its nearest ancestor’s'),
		group: tagGroup.nullable().describe('Set for a heading, which is not put on items'),
		uri: text.nullable().describe('Its concept’s address in the vocabulary that it came from'),
		is_pending: z.boolean().describe('Awaiting review: an editor or a source’s later pull made it'),
		aliases: z.array(text),
		usage_count: count,
		is_system: z.boolean(),
		is_builtin: z.boolean().describe('A system tag that cannot be renamed, merged or retired'),
		is_shared: z.boolean().describe('Whether the TAG service has it, under this id'),
		toggle_role: z
			.enum(TOGGLE_ROLES)
			.describe('Who may put a system tag on an item or take it off'),
		occ_lock: count,
		created_at: time,
		updated_at: time,
		last_used_at: time.nullable()
	})
	.meta({ id: 'Tag' });
export type Tag = z.output<typeof tag>;

export const retirement = z.object({
	always: z
		.boolean()
		.nullable()
		.describe(
			'Whether later uses in a source are taken off without asking. Null unless it is retired, and neither replaced nor split'
		),
	items_in_use: count.describe('The items that a source has put it on since, which await an answer')
});
export type RetirementView = z.output<typeof retirement>;

/** Before anything is typed, the caller's favourites come first. */
const MATCH_KINDS = [
	'favourite',
	'exact',
	'successor',
	'group',
	'prefix',
	'word',
	'substring',
	'typo'
] as const;
export type MatchKind = (typeof MATCH_KINDS)[number];

export const treeTag = tag
	.pick({ id: true, text: true, parent_id: true, colour: true, group: true, usage_count: true })
	.extend({
		branch_items: count.optional().describe('Distinct items with it or a tag under it')
	});
export type TreeTag = z.output<typeof treeTag>;

export const placement = z.object({
	uses: count.describe('The item counts of all active, ordinary tags, added up'),
	placed_uses: count.describe('The same, less the unplaced tags')
});
export type Placement = z.output<typeof placement>;

export const suggestedParent = z.object({ tag_id: text, parent: tagRef, reason: text });
export type SuggestedParent = z.output<typeof suggestedParent>;

export const suggestion = tag.extend({
	match: z
		.enum(MATCH_KINDS)
		.describe(
			'`exact` for its name or alias; `successor` for a tag that it replaced or is a part of; `group` for its group’s name'
		),
	matched_alias: text.nullable()
});
export type Suggestion = z.output<typeof suggestion>;

export const nameLookup = z.object({
	name: text,
	tag: tag
		.nullable()
		.describe('The active tag that it stands for, else the retired tag that holds it'),
	parts: z.array(tag).optional().describe('For the name of a split tag'),
	near: z.array(tag).describe('For an unknown name, the tags that may have been meant'),
	near_skipped: z.boolean().optional().describe('Earlier names used up the search for near misses')
});
export type NameLookup = z.output<typeof nameLookup>;
