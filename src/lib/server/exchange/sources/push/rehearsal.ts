import type { Reader, Writer } from '../remote';

/** For a preview: it reads the source, and takes every write that is not known to fail. */
export function rehearsal(reader: Reader): Writer {
	return {
		allItems: () => reader.allItems(),
		items: (refs) => reader.items(refs),
		tagRows: (wanted) => reader.tagRows(wanted),
		sharedRows: (ids) => reader.sharedRows(ids),
		whyNotName: (name) => reader.whyNotName(name),
		createRows: async (names) => names.map((name) => ({ id: crypto.randomUUID(), name })),
		renameRows: async (rows) => rows,
		editItems: async (edits) => (await reader.whyNotEdits?.(edits)) ?? new Map(),
		deleteUnusedRows: async () => []
	};
}
