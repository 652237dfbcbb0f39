import { createQuery, keepPreviousData, type CreateQueryResult } from '@tanstack/svelte-query';
import {
	MOST_ITEMS_SUGGESTED_FOR,
	type SuggestedTag,
	type SuggestionBatch
} from '$lib/contract/discovery';
import type { Item } from '$lib/contract/item';
import type { ItemSelection } from '$lib/contract/item-filter';
import type { SuggestionsRequest } from '$lib/contract/queries';
import { api } from '$lib/shared/api/client';
import { apiQuery, type ApiQuery } from '$lib/shared/api/query';

/** Weaker suggestions are seldom right, and would teach people to ignore the rest. */
const LEAST_SCORE = 0.2;
const MOST_FOR_AN_ITEM = 3;

export function fetchBatch(
	selection: ItemSelection,
	after?: string,
	howMany?: Pick<SuggestionsRequest, 'limit' | 'size' | 'min_score'>
): Promise<SuggestionBatch> {
	const body = { ...selection, after, size: MOST_FOR_AN_ITEM, min_score: LEAST_SCORE, ...howMany };
	return api('POST /api/items/suggestions', { body });
}

export function draftSuggestionsQuery(
	draft: () => { title: string; description: string; tags: string[]; item_id?: string }
): ApiQuery<'POST /api/items/suggest-tags'> {
	return apiQuery('POST /api/items/suggest-tags', () => ({
		body: { ...draft(), min_score: LEAST_SCORE },
		placeholderData: keepPreviousData,
		// What is wrong with a draft is said beside its field, on saving.
		meta: { live: 'never', ignore: ({ errorCode }) => errorCode === 'INVALID_INPUT' }
	}));
}

let gathering: { ids: string[]; batch: Promise<SuggestionBatch> } | undefined;

/** The rows that ask in the same moment share one request. */
async function fetchForItem(id: string): Promise<SuggestedTag[]> {
	if (!gathering || gathering.ids.length === MOST_ITEMS_SUGGESTED_FOR) {
		const ids: string[] = [];
		const batch = new Promise((resolve) => setTimeout(resolve)).then(() => {
			if (gathering?.ids === ids) gathering = undefined;
			return fetchBatch({ item_ids: ids });
		});
		gathering = { ids, batch };
	}
	gathering.ids.push(id);
	return (await gathering.batch).items.find((item) => item.id === id)?.suggestions ?? [];
}

export function itemSuggestionsQuery(
	item: () => Item,
	isWanted: () => boolean
): CreateQueryResult<SuggestedTag[]> {
	return createQuery(() => ({
		queryKey: ['items', 'suggestions', item().id, item().title, item().description],
		queryFn: () => fetchForItem(item().id),
		enabled: isWanted(),
		meta: { live: 'never' }
	}));
}
