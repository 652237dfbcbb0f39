import { storableText } from './fields';
import { itemFilter, type ItemFilter } from './item-filter';
import { LIMITS } from './limits';
import { tagFilter, type TagFilter } from './tag-filter';
import { z } from './zod';

export const VIEW_LISTS = ['items', 'tags'] as const;
export type ViewList = (typeof VIEW_LISTS)[number];
export type ViewFilter = ItemFilter & TagFilter;

/** Only what the pages can filter by: with any other field, a view would show more than was meant. */
export const VIEW_FILTERS = {
	items: itemFilter
		.omit({ ref: true })
		.strict()
		.refine(({ query, title }) => !query || !title, {
			path: ['title'],
			error: 'A view has one search: give query or title.'
		}),
	tags: tagFilter.pick({ query: true, status: true, only: true }).strict()
};

const name = storableText('A view’s name', LIMITS.viewNameLength)
	.trim()
	.min(1, 'Give the view a name.')
	.regex(/^\P{Cc}*$/u, 'A view’s name cannot contain control characters.');
const sort = z
	.string()
	.regex(/^\w{1,50},(asc|desc)$/, 'Give the order as field,asc or field,desc.')
	.nullish();
const filter = z
	.record(z.string(), z.unknown(), { error: 'Give the filter as an object.' })
	.describe('The filters of GET /api/items or of GET /api/tags, as JSON values');

export const newView = z.object({ name, list: z.enum(VIEW_LISTS).default('items'), filter, sort });
export const viewUpdate = z.object({ name: name.optional(), filter: filter.optional(), sort });

export type NewView = z.output<typeof newView>;
export type ViewUpdate = z.output<typeof viewUpdate>;

export interface LostTag {
	text: string;
	/** Null for a tag that has been deleted, or whose creation was undone. One with an id is retired. */
	id: string | null;
	/** The name of the tag that a retirement put in its place. */
	replacement: string | null;
}

export interface View {
	id: string;
	name: string;
	list: ViewList;
	sort: string | null;
	/** With its tags under today's names. Null while any is lost: it would match other items. */
	filter: ViewFilter | null;
	lost_tags: LostTag[];
	/** While tags are lost: the filter with their replacements, and without those that have none. */
	proposed_filter: ViewFilter | null;
}
