import { storableText } from './fields';
import { itemFilter, SEARCHES, type ItemFilter } from './item-filter';
import { LIMITS } from './limits';
import { tagFilter, type TagFilter } from './tag-filter';
import { text, z } from './zod';

const VIEW_LISTS = ['items', 'tags'] as const;
export type ViewList = (typeof VIEW_LISTS)[number];
export const LAYOUTS = ['list', 'grid'] as const;
export type Layout = (typeof LAYOUTS)[number];
export type ViewFilter = ItemFilter & TagFilter;

/** Only what the pages can filter by: with any other field, a view would show more than was meant. */
export const VIEW_FILTERS = {
	items: itemFilter
		.omit({ ref: true })
		.strict()
		.refine((filter) => SEARCHES.filter((search) => filter[search]).length <= 1, {
			path: ['title'],
			error: 'A view has one search: give query, title, text, words or title_words.'
		})
		.refine(({ breach, breaks_group }) => !breach || breaks_group, {
			path: ['breaks_group'],
			error: 'Name the group that the items break.'
		}),
	tags: tagFilter
		.pick({ query: true, pattern: true, parent_id: true, status: true, only: true })
		.strict()
		.refine(({ query, pattern }) => !query || !pattern, {
			path: ['pattern'],
			error: 'A view has one search: give query or pattern.'
		})
};

export const VIEW_LAYOUTS = {
	items: z.object({ layout: z.enum(LAYOUTS).optional() }),
	tags: z.object({ layout: z.literal('list', 'Only items can be shown as a grid.').optional() })
};

const name = storableText('A view’s name', LIMITS.viewNameLength)
	.trim()
	.min(1, 'Give the view a name.')
	.regex(/^\P{Cc}*$/u, 'A view’s name cannot contain control characters.');
const sort = z
	.string()
	.regex(/^\w{1,50},(asc|desc)$/, 'Give the order as field,asc or field,desc.')
	.nullish();
const layout = z.enum(LAYOUTS, { error: 'Give the layout as list or grid.' }).optional();
const filter = z
	.record(z.string(), z.unknown(), { error: 'Give the filter as an object.' })
	.describe(
		'Those of GET /api/items but `ref`, or of GET /api/tags but `system`, `pending` and `merged_into`'
	);

export const newView = z.object({
	name,
	list: z.enum(VIEW_LISTS).default('items'),
	filter,
	sort,
	layout
});
export const viewUpdate = z.object({
	name: name.optional(),
	filter: filter.optional(),
	sort,
	layout
});

export type NewView = z.output<typeof newView>;
export type ViewUpdate = z.output<typeof viewUpdate>;

const lostTag = z.object({
	text,
	id: text.nullable().describe('Null unless it is retired: it was deleted, or its creation undone'),
	replacement: text.nullable().describe('The name of the tag that a retirement put in its place')
});
export type LostTag = z.output<typeof lostTag>;

const storedFilter = (filter as z.ZodType<ViewFilter>).nullable();

export const view = z
	.object({
		id: z.uuid(),
		name: text,
		list: z.enum(VIEW_LISTS),
		sort: text.nullable(),
		layout: z.enum(LAYOUTS),
		filter: storedFilter.describe('With today’s tag names. Null while any of its tags is lost'),
		lost_tags: z.array(lostTag),
		proposed_filter: storedFilter.describe('With lost tags replaced, or else left out')
	})
	.meta({ id: 'View' });
export type View = z.output<typeof view>;
