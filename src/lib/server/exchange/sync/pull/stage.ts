import type { ItemIdentity } from '$lib/server/library/items/stored-items';
import { chunks } from '$lib/server/platform/chunks';
import type { Scope } from '$lib/server/platform/database';
import type { Presence } from '$lib/server/platform/source-tables';
import { BATCH_WEIGHT, batchAfter, BYTES_PER_WEIGHT, storeBatch } from '../../batches';
import type { RemoteItem } from '../../connectors/connector';
import type { RemoteFields } from '../snapshot/fields';
import type { ChangedRow, RowNames } from './row-names';

/** An empty field is left out, since every item is stored and read back. */
export interface PulledItem
	extends ItemIdentity, Partial<RemoteFields>, Pick<RemoteItem, 'tags' | 'isPartial'> {
	/** Left out for an item that is there. */
	presence?: Exclude<Presence, 'there'>;
}

export interface PulledBatch {
	items: PulledItem[];
	/** The names of the rows that their tags are. */
	names: [id: string, name: string][];
	/** The ids of rows that are on none of the source's items. */
	unused?: string[];
}

const ROWS_AT = 0;
const UNUSED_AT_A_TIME = 5_000;

export async function stagedRows(scope: Scope, stageId: string): Promise<ChangedRow[]> {
	const first = await batchAfter<ChangedRow[]>(scope, stageId, ROWS_AT - 1);
	return first?.done === ROWS_AT ? first.groups : [];
}

/** Keeps the items that need planning, in batches that each hold the tenant's lock only briefly. */
export class Stage {
	total = 0;
	#items = new Map<string, PulledItem>();
	#weight = 0;

	constructor(
		private readonly scope: Scope,
		private readonly stageId: string,
		private readonly rows: RowNames
	) {}

	async add(items: PulledItem[]): Promise<void> {
		for (const item of items) {
			// A read that shifts can give an item twice.
			this.#items.set(`${item.type}\0${item.ref}`, item);
			this.#weight += 2 + item.tags.length + (item.description?.length ?? 0) / BYTES_PER_WEIGHT;
			if (this.#weight >= BATCH_WEIGHT) await this.flush();
		}
	}

	async flush(): Promise<void> {
		const items = [...this.#items.values()];
		if (items.length === 0) return;
		[this.#items, this.#weight] = [new Map(), 0];
		this.total += items.length;
		const names = await this.rows.namesOf([...new Set(items.flatMap(({ tags }) => tags))]);
		await storeBatch(this.scope, this.stageId, this.total, { items, names });
	}

	/** The changed rows are known last, and planned first. */
	async finish(): Promise<void> {
		await this.flush();
		const { changed, unused } = this.rows;
		for (const ids of chunks(unused, UNUSED_AT_A_TIME)) {
			const batch = { items: [], names: await this.rows.namesOf(ids), unused: ids };
			await storeBatch(this.scope, this.stageId, (this.total += ids.length), batch);
		}
		if (changed.length === 0) return;
		await storeBatch(this.scope, this.stageId, ROWS_AT, changed);
		if (this.total === 0)
			await storeBatch(this.scope, this.stageId, ++this.total, { items: [], names: [] });
	}
}
