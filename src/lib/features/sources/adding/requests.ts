import { goto } from '$app/navigation';
import type { Inspection, NewSource, Source } from '$lib/contract/source';
import type { MappingProposal, SourceMapping, SourceTable } from '$lib/contract/source-mapping';
import { api, withParams } from '$lib/shared/api/client';
import { sourceHref, SOURCES_HREF } from '$lib/shared/navigation/links';
import { queryClient } from '$lib/shared/query-client';

/** An address, or a source that has one. */
export type Database = Pick<Inspection, 'url' | 'source_id'>;

/** With a mapping, tries that one in place of guessing. */
export function inspect(
	database: Database,
	mapping?: SourceMapping,
	signal?: AbortSignal
): Promise<MappingProposal[]> {
	return api('POST /api/sources/inspect', {
		body: { kind: 'postgres', ...database, mapping },
		signal
	});
}

export function readTables(database: Database, signal: AbortSignal): Promise<SourceTable[]> {
	return api('POST /api/sources/tables', { body: { kind: 'postgres', ...database }, signal });
}

export async function addSource(source: NewSource): Promise<Source> {
	const added = await api('POST /api/sources', { body: source });
	void queryClient.invalidateQueries({ queryKey: ['sources'] });
	return added;
}

/** The source's page, with the preview of a pull open. */
export function pullHref({ id }: Source): string {
	return withParams(sourceHref(id), { pull: true });
}

/** One source goes on to its first pull, and several to the list. */
export function showAdded([first, ...others]: Source[]): Promise<void> {
	const isOne = first && others.length === 0;
	return goto(isOne ? pullHref(first) : SOURCES_HREF);
}
