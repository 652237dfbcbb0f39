import type { ItemRow } from '$lib/contract/import';
import type { Scope } from '$lib/server/platform/database';
import type { StoredFile } from '$lib/server/platform/source-tables';
import { mergeRows } from './read-items';
import { batchAfter } from '../../batches';
import type { Reader } from '../connector';

/** Reads a file whose rows have been staged, as any other source is read. */
export function stagedFileReader(
	scope: Scope,
	{ id, layout, mayLackTags }: StoredFile & { mayLackTags: boolean }
): Pick<Reader, 'allItems' | 'items' | 'tagRows'> {
	return {
		async *allItems() {
			let batch = await batchAfter<ItemRow[][]>(scope, id, 0);
			for (; batch; batch = await batchAfter<ItemRow[][]>(scope, id, batch.done)) {
				const groups = layout.type
					? batch.groups
					: batch.groups.map((rows) => rows.map((row) => ({ ...row, type: undefined })));
				yield groups
					.flatMap(mergeRows)
					.map(({ type, ref, title = null, url = null, tags, is_short }) => ({
						type,
						ref,
						title,
						url,
						tags,
						isPartial: mayLackTags || is_short
					}));
			}
		},
		items: async () => [],
		tagRows: async () => []
	};
}
