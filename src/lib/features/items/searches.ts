import { SEARCHES, type ItemFilter, type Search } from '$lib/contract/item-filter';

/** Where a search looks, besides the title. */
export type Reach = 'description' | 'title' | 'ref';

export const SEARCH_TRAITS: Record<Search, { reach: Reach; isWhole: boolean }> = {
	text: { reach: 'description', isWhole: false },
	words: { reach: 'description', isWhole: true },
	title: { reach: 'title', isWhole: false },
	title_words: { reach: 'title', isWhole: true },
	query: { reach: 'ref', isWhole: false }
};

/** Ids are never searched by whole words, so asking for both gives those of the title. */
export function searchOf(reach: Reach, isWhole: boolean): Search {
	if (reach === 'description') return isWhole ? 'words' : 'text';
	if (isWhole) return 'title_words';
	return reach === 'ref' ? 'query' : 'title';
}

/** The fields of a filter that make this its one search. */
export function searchFilter(kind: Search, text: string): Pick<ItemFilter, Search> {
	return Object.fromEntries(SEARCHES.map((name) => [name, (name === kind && text) || undefined]));
}
