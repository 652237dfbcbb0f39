import {
	BREACHES,
	itemFilter,
	SEARCHES,
	type ItemFilter,
	type Search,
	type TagList
} from '$lib/contract/item-filter';
import { distinctNames, nameKey } from '$lib/contract/names';
import { ARCHIVED } from '$lib/contract/tag';
import { LAYOUTS, type Layout } from '$lib/contract/view';
import type { Params } from '$lib/shared/api/client';
import { urlState } from '$lib/shared/navigation/url-state';
import { searchFilter } from './searches';

const PAGE_SIZE = 50;
export const SORTS = [
	{ value: 'created_at,desc', label: 'Newest first' },
	{ value: 'updated_at,desc', label: 'Last changed' },
	{ value: 'title,asc', label: 'By title' }
];
const names = (name: string) => urlState.getAll(name).filter(Boolean);
const flag = (name: string) => urlState.get(name) === 'true' || undefined;

/** The item list's filter, which lives in the address. */
export const itemList = {
	/** The page has one search field, and applies no search that it does not show. */
	get search(): { kind: Search; text: string } {
		const kind = SEARCHES.find((name) => urlState.get(name)) ?? 'text';
		return { kind, text: urlState.get(kind) };
	},

	get filter(): ItemFilter & Record<TagList, string[]> {
		const breaks_group = urlState.get('breaks_group', itemFilter.shape.breaks_group) || undefined;
		return {
			...searchFilter(itemList.search.kind, itemList.search.text),
			tag: names('tag'),
			any_tag: names('any_tag'),
			not_tag: names('not_tag'),
			breaks_group,
			breach: BREACHES.find((way) => breaks_group && way === urlState.get('breach')),
			type: urlState.get('type', itemFilter.shape.type) || undefined,
			source_id: urlState.get('source_id', itemFilter.shape.source_id) || undefined,
			rule_id: urlState.get('rule_id', itemFilter.shape.rule_id).toLowerCase() || undefined,
			include_children: flag('include_children'),
			untagged: flag('untagged'),
			include_archived: flag('include_archived')
		};
	},

	/** Every tag that the filter names. */
	get names(): string[] {
		const { tag, any_tag, not_tag } = itemList.filter;
		return distinctNames([...tag, ...any_tag, ...not_tag]);
	},

	get sort(): string {
		return urlState.oneOf('sort', SORTS);
	},

	get layout(): Layout {
		return urlState.oneOf('layout', LAYOUTS);
	},

	get isFiltered(): boolean {
		return Object.values(itemList.filter).some((value) =>
			Array.isArray(value) ? value.length > 0 : value
		);
	},

	get params(): Params {
		const sort = itemList.sort;
		return { ...itemList.filter, sort, page: urlState.pageNumber, size: PAGE_SIZE };
	},

	/** Whether switching this option can take an item out of the list. */
	dependsOn(option: string): boolean {
		const isNamed = itemList.names.map(nameKey).includes(nameKey(option));
		return isNamed || (option === ARCHIVED && !itemList.filter.include_archived);
	},

	narrowedTo(name: string, list: TagList = 'tag'): string {
		return urlState.href({ [list]: distinctNames([...itemList.filter[list], name]), page: null });
	},

	searchFor(kind: Search, text: string, options?: { replace: boolean }): void {
		urlState.setFilter(searchFilter(kind, text), options);
	},

	/** Both layouts have the same pages, so the page stays. */
	showAs(layout: Layout): Promise<void> {
		return urlState.set({ layout: layout === 'list' ? null : layout });
	},

	clear(): void {
		const names = [...Object.keys(itemList.filter), 'view'];
		urlState.setFilter(Object.fromEntries(names.map((name) => [name, null])));
	}
};
