import { createQuery, keepPreviousData } from '@tanstack/svelte-query';
import type { CreateQueryResult, FetchQueryOptions } from '@tanstack/svelte-query';
import {
	LIKELY_SCORE,
	SURE_SCORE,
	type DuplicateGroup,
	type DuplicatePair
} from '$lib/contract/duplicates';
import type { Page } from '$lib/contract/envelope';
import type { Item } from '$lib/contract/item';
import type { Tag } from '$lib/contract/tag';
import { api, type Params } from '$lib/shared/api/client';
import { readRows, type Rows } from '$lib/shared/api/rows';

const PAIRS = 'GET /api/tags/duplicates';
const GROUPS = 'GET /api/tags/duplicates/groups';
const PAGE_SIZE = 50;
const MOST_FOR_A_TAG = 12;
const SAMPLE_SIZE = 3;

export interface LikelyDuplicate extends Pick<DuplicatePair, 'reason' | 'score'> {
	other: Tag;
	/** Whether it is the one to keep. */
	isBetter: boolean;
}

/** `askedAt` tells which verdicts the list can show. */
export type Groups = Rows<DuplicateGroup> & { askedAt: number };

export function groupsOptions(params: Params, wanted?: number): FetchQueryOptions<Groups> {
	return {
		queryKey: ['tags', 'duplicates', params, wanted],
		queryFn: async ({ signal }) => ({
			askedAt: performance.now(),
			...(await readRows(GROUPS, { params, signal }, wanted))
		}),
		// What is merged must be what stands now, never a remembered list.
		gcTime: 0
	};
}

export function sureGroupsQuery(filter: () => Params, wanted?: number): CreateQueryResult<Groups> {
	return createQuery(() => groupsOptions({ ...filter(), min_score: SURE_SCORE }, wanted));
}

export function groupPageQuery(
	filter: () => Params
): CreateQueryResult<Page<DuplicateGroup> & { askedAt: number }> {
	return createQuery(() => {
		const params = { ...filter(), size: PAGE_SIZE };
		return {
			queryKey: ['tags', 'listed duplicates', params],
			queryFn: async ({ signal }) => ({
				askedAt: performance.now(),
				...(await api(GROUPS, { params, signal }))
			}),
			placeholderData: keepPreviousData,
			gcTime: 0
		};
	});
}

export function likelyDuplicatesQuery(
	tag: () => Tag | undefined
): CreateQueryResult<LikelyDuplicate[]> {
	return createQuery(() => {
		const { id, status, is_system } = tag() ?? {};
		const params = { tag_id: id, min_score: LIKELY_SCORE, size: MOST_FOR_A_TAG };
		return {
			queryKey: ['tags', 'duplicates of', id],
			enabled: status === 'active' && !is_system,
			queryFn: async ({ signal }) =>
				(await api(PAIRS, { params, signal })).data.map(
					({ tags: [kept, merged], reason, score }) => {
						const isBetter = kept.id !== id;
						return { other: isBetter ? kept : merged, isBetter, reason, score };
					}
				)
		};
	});
}

export function sampleOptions({ text }: Tag): FetchQueryOptions<Item[]> {
	const params = { tag: text, include_archived: true, size: SAMPLE_SIZE };
	return {
		queryKey: ['items', 'sample', text],
		queryFn: async () => (await api('GET /api/items', { params })).data
	};
}
