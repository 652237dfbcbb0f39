import type { NameLookup, Suggestion } from '$lib/contract/tag';
import { api, type Params } from '../api/client';

interface Query<Data> {
	queryKey: unknown[];
	queryFn: (context: { signal: AbortSignal }) => Promise<Data>;
	meta?: { live: 'never' };
}

export function lookUpNames(names: string[], signal?: AbortSignal): Promise<NameLookup[]> {
	return api('POST /api/tags/lookup', { body: { names }, signal });
}

export function lookupOptions(names: string[]): Query<NameLookup[]> {
	return {
		queryKey: ['tags', 'lookup', names],
		queryFn: ({ signal }) => lookUpNames(names, signal)
	};
}

export function suggestOptions(params: Params): Query<Suggestion[]> {
	return {
		queryKey: ['tags', 'suggest', params],
		queryFn: async ({ signal }) => (await api('GET /api/tags/suggest', { params, signal })).data,
		meta: { live: 'never' }
	};
}
