import { createQuery, type CreateQueryResult } from '@tanstack/svelte-query';
import { SURE_SCORE, type DuplicateGroup, type DuplicatePair } from '$lib/contract/duplicates';
import type { Item } from '$lib/contract/item';
import { LIMITS } from '$lib/contract/limits';
import type { Tag } from '$lib/contract/tag';
import { api, type Params } from '../api/client';

const GROUPS = '/api/tags/duplicates/groups';
const SAMPLE_SIZE = 3;

export interface Rows<Row> {
	rows: Row[];
	total: number;
}

async function readRows<Row>(
	path: string,
	filter: Params,
	signal: AbortSignal,
	wanted = Infinity
): Promise<Rows<Row>> {
	const size = Math.min(wanted, LIMITS.pageSize);
	const rows: Row[] = [];
	for (let page = 1; ; page++) {
		const reply = await api.page<Row>(path, { params: { ...filter, page, size }, signal });
		const total = reply.page.total_records;
		rows.push(...reply.data);
		if (page * size >= Math.min(wanted, total)) return { rows, total };
	}
}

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
