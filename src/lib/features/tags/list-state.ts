import { recordId } from '$lib/contract/fields';
import { TAG_SETS, type TagSet, type TagFilter } from '$lib/contract/tag-filter';
import type { Tag, TagSort } from '$lib/contract/tag';
import type { Params } from '$lib/shared/api/client';
import { urlState } from '$lib/shared/navigation/url-state';
import type { Picks } from '$lib/ui/picks.svelte';

export type TagPicks = Picks<Tag, TagFilter>;

const PAGE_SIZE = 50;

export const STATUS_FILTERS = [
	{ value: 'active', label: 'Active' },
	{ value: 'retired', label: 'Retired' },
	{ value: 'merged', label: 'Merged' },
	{ value: 'all', label: 'All' }
] as const;

export const ORDERS = [
	{ value: 'usage_count,desc', label: 'Most used' },
	{ value: 'usage_count,asc', label: 'Least used' },
	{ value: 'text,asc', label: 'Name, A to Z' },
	{ value: 'text,desc', label: 'Name, Z to A' },
	{ value: 'last_used_at,desc', label: 'Recently used' },
	{ value: 'updated_at,desc', label: 'Recently changed' },
	{ value: 'created_at,desc', label: 'Newest' }
] as const satisfies { value: `${TagSort},${'asc' | 'desc'}`; label: string }[];

/** The tag list's search, filter and order, which live in the address. */
export const tagList = {
	/** One field shows the query or the pattern, so both cannot hold. */
	get query(): string {
		return tagList.pattern ? '' : urlState.get('query');
	},

	get pattern(): string {
		return urlState.get('pattern');
	},

	get parentId(): string {
		return urlState.get('parent_id', recordId);
	},

	get status(): (typeof STATUS_FILTERS)[number]['value'] {
		return urlState.oneOf('status', STATUS_FILTERS);
	},

	get only(): TagSet | '' {
		return urlState.oneOf('only', ['', ...TAG_SETS]);
	},

	get sort(): (typeof ORDERS)[number]['value'] {
		return urlState.oneOf('sort', ORDERS);
	},

	get filter(): TagFilter {
		const { query, pattern, parentId, status, only } = tagList;
		return {
			query: query || undefined,
			pattern: pattern || undefined,
			parent_id: parentId || undefined,
			status,
			only: only || undefined
		};
	},

	get params(): Params {
		return { ...tagList.filter, sort: tagList.sort, page: urlState.pageNumber, size: PAGE_SIZE };
	}
};
