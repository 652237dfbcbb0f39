import { itemRef, itemType, recordId, searchText } from './fields';
import type { TagGroup } from './tag';
import { searchKey } from './text-keys';
import { z } from './zod';

const MOST_NAMES = 50;
const names = z
	.array(searchText)
	.max(MOST_NAMES, `A filter can name at most ${MOST_NAMES} tags.`)
	.optional();
const flag = z.union([z.boolean(), z.stringbool()]).optional();

/** How an item can break a group: it has the heading itself, none of its tags, or more than one. */
export const BREACHES = ['heading', 'none', 'several'] as const;
export type Breach = (typeof BREACHES)[number];

/** The ways in which a group with these settings can be broken. */
export function breachesOf(group: TagGroup | null): Breach[] {
	if (!group) return [];
	const ways = ['heading', group.required && 'none', group.at_most_one && 'several'] as const;
	return ways.filter((way) => way !== false);
}

/** Which items are meant: the query of `GET /api/items`, and the `filter` of a selection. */
export const itemFilter = z.object({
	tag: names.describe('Items with all of these tags, by name'),
	any_tag: names.describe('With at least one of these'),
	not_tag: names.describe('With none of these'),
	include_children: flag.describe('Each named tag stands for the tags under it too'),
	untagged: flag.describe('Only items with no ordinary tag'),
	include_archived: flag.describe(
		'Archived items are left out, unless this is set or the filter asks for `$archived`'
	),
	query: searchText.optional().describe('Words that must all be in the title or the ref'),
	title: searchText.optional().describe('Words that must all be in the title'),
	text: searchText
		.optional()
		.describe('Words that must each be in the title, or begin a word of the description'),
	words: searchText
		.optional()
		.describe('Whole words that must each be in the title or the description'),
	title_words: searchText.optional().describe('Whole words that must all be in the title'),
	breaks_group: searchText
		.optional()
		.describe('Items that break this group’s settings, by its name'),
	breach: z
		.enum(BREACHES)
		.optional()
		.describe('With `breaks_group`: only those that break it in this way, whatever its settings'),
	type: itemType.optional(),
	ref: itemRef.optional(),
	source_id: z.uuid('That is not the id of a source.').optional(),
	rule_id: z
		.uuid('That is not the id of a rule.')
		.optional()
		.describe('Items that this rule changed')
});
export const TAG_LISTS = ['tag', 'any_tag', 'not_tag'] as const;
export type TagList = (typeof TAG_LISTS)[number];

export const SEARCHES = ['query', 'title', 'text', 'words', 'title_words'] as const;
export type Search = (typeof SEARCHES)[number];

export type ItemFilter = z.output<typeof itemFilter>;

/** A quote within a word, as in `12"`, is part of it. One that is still open runs to the end. */
const PHRASE_OR_WORD = /" ?([^" ][^"]*)"?|[^ ]+/g;

/** The words of one of the `SEARCHES`, in the form in which they are looked for. A quoted phrase is one. */
export function searchWords(search: string = ''): string[] {
	return Array.from(
		searchKey(search).matchAll(PHRASE_OR_WORD),
		([word, phrase]) => phrase?.trim() ?? word
	);
}

export function isPhrase(word: string): boolean {
	return word.includes(' ');
}

/** Whether a filter asks anything of an item. One that does not selects every item. */
export function isNarrowing(filter: ItemFilter): boolean {
	const { type, ref, source_id, rule_id, breaks_group, untagged } = filter;
	return (
		!!(type || ref || source_id || rule_id || breaks_group || untagged) ||
		SEARCHES.some((search) => searchWords(filter[search]).length > 0) ||
		TAG_LISTS.some((list) => filter[list]?.length)
	);
}

/** Items by id, or everything that matches a filter, less some exceptions. */
export const itemSelection = z
	.object({
		item_ids: z.array(recordId).optional(),
		// Strict, because a misspelt field would otherwise select every item.
		filter: itemFilter.strict().optional(),
		except_ids: z.array(recordId).optional()
	})
	.refine(({ item_ids, filter }) => !item_ids !== !filter, {
		path: ['item_ids'],
		error: 'Give either item_ids or a filter.'
	});

export type ItemSelection = z.output<typeof itemSelection>;

/** The items that a write selects. A filter can come to match more after they have been counted. */
export const boundedSelection = itemSelection.safeExtend({
	at_most: z.int().min(0).optional().describe('Refuses the write if it selects more items')
});

export type BoundedSelection = z.output<typeof boundedSelection>;
