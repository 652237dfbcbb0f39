import type { Reader, Writer } from '../remote';

/** For a preview: it reads the source, and answers as if every write were taken. */
export function rehearsal(reader: Reader): Writer {
	return {
		allItems: () => reader.allItems(),
		items: (refs) => reader.items(refs),
		tagRows: (wanted) => reader.tagRows(wanted),
		sharedRows: (ids) => reader.sharedRows(ids),
		whyNotName: (name) => reader.whyNotName(name),
		createRows: async (names) => names.map((name) => ({ id: crypto.randomUUID(), name })),
		renameRows: async (rows) => rows,
		editItems: async () => new Map(),
		deleteUnusedRows: async () => []
	};
}
