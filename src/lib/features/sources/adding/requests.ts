import { goto } from '$app/navigation';
import type { NewSource, Source } from '$lib/contract/source';
import type { MappingProposal, SourceMapping, SourceTable } from '$lib/contract/source-mapping';
import { api, withParams } from '$lib/shared/api/client';
import { sourceHref, SOURCES_HREF } from '$lib/shared/navigation/links';
import { queryClient } from '$lib/shared/query-client';

/** With a mapping, tries that one in place of guessing. */
export function inspect(
	url: string,
	mapping?: SourceMapping,
	signal?: AbortSignal
): Promise<MappingProposal[]> {
	return api.post('/api/sources/inspect', { kind: 'postgres', url, mapping }, { signal });
}

export function readTables(url: string, signal: AbortSignal): Promise<SourceTable[]> {
	return api.post('/api/sources/tables', { kind: 'postgres', url }, { signal });
}

export async function addSource(source: NewSource): Promise<Source> {
	const added = await api.post<Source>('/api/sources', source);
	void queryClient.invalidateQueries({ queryKey: ['sources'] });
	return added;
}

/** One source goes on to its first pull, and several to the list. */
export function showAdded([first, ...others]: Source[]): Promise<void> {
	const isOne = first && others.length === 0;
	return goto(isOne ? withParams(sourceHref(first.id), { pull: true }) : SOURCES_HREF);
}
