import pLimit from 'p-limit';
import type { ItemRow } from '$lib/contract/import';
import { z } from '$lib/contract/zod';
import type { Scope } from '$lib/server/platform/database';
import type { StoredFile, StoredSource } from '$lib/server/platform/source-tables';
import { batchAfter } from '../../batches';
import type { TagEdit } from '../../tag-edit';
import {
	addressOf,
	type Connector,
	type Memory,
	type Reader,
	type Refusal,
	type Writer
} from '../connector';
import { downloadFile, type Download } from './download';
import { mergeRows } from './read-items';
import type { EditOf } from './rewrite/find-items';
import { whyNotName } from './rewrite/name-limits';
import { requireFile } from './stored-file';

const NOT_IN_FILE = 'The file has no row for this item that can be changed.';

/** Rewriting takes the processor, and other requests need their share. */
const inTurn = pLimit(2);

/** A file has no address. It arrives with a pull, and leaves as a download. */
export interface Transfer {
	/** Its rows are staged under its id. */
	incoming?: StoredFile & { mayLackTags: boolean };
	download?: Download;
}

interface Settings extends Transfer {
	scope: Scope;
	source: StoredSource;
}

export const file: Connector<Settings> = {
	settings: z.custom<Settings>(),
	capabilities: { role: 'editor', delivery: 'download', batchSize: Infinity },
	naming: () => 'spelling',
	identify: ({ source }) => source.id,
	check: async (settings) => settings,
	open: (settings, { memory }) => ({
		read: (work) => work(readerOf(settings)),
		write: (work) => work(writerOf(settings, memory)),
		preview: (work) => work(writerOf({ ...settings, download: undefined }, memory))
	})
};

function readerOf({ scope, incoming }: Settings): Reader {
	return {
		async *allItems() {
			if (!incoming) return;
			const { id, layout, mayLackTags } = incoming;
			let batch = await batchAfter<ItemRow[][]>(scope, id, 0);
			for (; batch; batch = await batchAfter<ItemRow[][]>(scope, id, batch.done)) {
				const groups = layout.type
					? batch.groups
					: batch.groups.map((rows) => rows.map(withoutType));
				yield groups
					.flatMap(mergeRows)
					.map((row) => Object.assign(row, { isPartial: mayLackTags || row.is_short }));
			}
		},
		// A file does not shift while it is read, so it has no item that `allItems` missed.
		items: async () => [],
		tagRows: async () => []
	};
}

function withoutType(row: ItemRow): ItemRow {
	return row.type === undefined ? row : { ...row, type: undefined };
}

/** Its tags are spellings, so it is never asked about rows. */
function writerOf(settings: Settings, memory: Memory): Writer {
	const { layout } = requireFile(settings.source);
	return {
		...readerOf(settings),
		whyNotName: (name) => whyNotName(layout, name),
		editItems: (edits) => inTurn(rewrite, settings, memory, edits),
		rowUses: async () => new Map(),
		createRows: async () => [],
		renameRows: async () => [],
		deleteRows: async () => new Map()
	};
}

async function rewrite(
	{ scope, source, download = { onlyChanged: false, write: async () => {} } }: Settings,
	memory: Memory,
	edits: Map<string, TagEdit>
): Promise<Map<string, Refusal>> {
	const found = new Set<TagEdit | undefined>();
	const editOf: EditOf = (item) => {
		const edit = edits.get(addressOf(item, source.item_type));
		found.add(edit);
		return edit;
	};
	const refused = await downloadFile(scope, requireFile(source), editOf, { ...download, memory });
	const refusals = new Map<string, Refusal>();
	for (const [address, edit] of edits) {
		const reason = found.has(edit) ? refused.get(edit) : NOT_IN_FILE;
		if (reason) refusals.set(address, { reason });
	}
	return refusals;
}
