import { createQuery, type CreateQueryResult } from '@tanstack/svelte-query';
import { SURE_SCORE, type DuplicateGroup, type DuplicatePair } from '$lib/contract/duplicates';
import type { Item } from '$lib/contract/item';
import type { Tag } from '$lib/contract/tag';
import { api } from '$lib/shared/api/client';
import { readRows, type Rows } from '$lib/shared/api/rows';

const GROUPS = '/api/tags/duplicates/groups';
const SAMPLE_SIZE = 3;

export function readGroups(wanted: number, signal: AbortSignal): Promise<Rows<DuplicateGroup>> {
	return readRows(GROUPS, {}, signal, wanted);
}

export function sureGroupsQuery(wanted?: number): CreateQueryResult<Rows<DuplicateGroup>> {
	return createQuery(() => ({
		queryKey: ['tags', 'sure duplicates', wanted],
		queryFn: ({ signal }) =>
			readRows<DuplicateGroup>(GROUPS, { min_score: SURE_SCORE }, signal, wanted),
		// What is merged must be what stands now, never a remembered list.
		gcTime: 0
	}));
}

/** The pairs that involve a tag awaiting review. */
export function pendingPairsQuery(): CreateQueryResult<Rows<DuplicatePair>> {
	return createQuery(() => ({
		queryKey: ['tags', 'pending duplicates'],
		queryFn: ({ signal }) =>
			readRows<DuplicatePair>('/api/tags/duplicates', { pending: true }, signal)
	}));
}

export function sampleOptions({ text }: Tag): {
	queryKey: string[];
	queryFn: () => Promise<Item[]>;
} {
	const params = { tag: text, include_archived: true, size: SAMPLE_SIZE };
	return {
		queryKey: ['items', 'sample', text],
		queryFn: () => api.get<Item[]>('/api/items', { params })
	};
}
