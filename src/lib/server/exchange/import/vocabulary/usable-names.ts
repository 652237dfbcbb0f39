import type { ImportReport, VocabularyRow } from '$lib/contract/import';
import { nameKey } from '$lib/contract/names';
import { activeSuccessor, resolveNames } from '$lib/server/library/tags/resolve';
import { successorGraph } from '$lib/server/library/tags/stored-graph';
import type { StoredTag } from '$lib/server/library/tags/stored-tags';
import type { Scope } from '$lib/server/platform/database';
import { listOnce } from '../../connectors/file/report';
import type { Renames } from './concepts';

/**
 * For each name of a tag or a parent, the active tag that it stands for, or null for a new one. A URI
 * outranks a name. The rest are reported.
 */
export async function usableNames(
	scope: Scope,
	rows: VocabularyRow[],
	byUri: Map<string, StoredTag>,
	renames: Renames,
	report: ImportReport
): Promise<Map<string, StoredTag | null>> {
	const uris = new Map<string, string | undefined>();
	for (const { name, uri, parent, parent_uri } of rows) {
		if (parent) uris.set(parent, parent_uri);
		uris.set(name, uri);
	}
	const named = await resolveNames(scope, [...uris.keys()]);
	for (const name of renames.released) named.delete(name);
	const graph = await successorGraph(scope, byUri.values());
	const usable = new Map<string, StoredTag | null>();
	for (const [name, uri = ''] of uris) {
		const own = byUri.get(uri);
		const tag = own ? (activeSuccessor(graph, own.key) ?? own) : named.get(nameKey(name));
		if (tag && tag.state.status !== 'active') {
			listOnce(report.skipped_tags, { name, reason: 'retired' });
			continue;
		}
		usable.set(name, tag ?? null);
		if (tag && !renames.names.has(tag.key) && nameKey(tag.state.text) !== nameKey(name))
			listOnce(report.resolved_names, { name, tag: tag.state.text });
	}
	return usable;
}
