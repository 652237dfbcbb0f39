import { latestSeq } from '$lib/server/engine/changes/clock';
import { inSnapshot, type Scope } from '$lib/server/platform/database';
import { TenantCache } from '$lib/server/platform/tenant-cache';
import type { ItemTable } from './item-table';
import { readTable, updateTable } from './read-table';

/** A snapshot of the database, and the same moment's items in memory. */
export interface IndexedScope extends Scope {
	/** The tenant's last change in the snapshot. */
	seq: number;
	table: ItemTable;
}

interface Version {
	seq: number;
	table: Promise<ItemTable>;
	/** How many items it has, or had when last known. */
	size: number;
}

/**
 * The index's weight in the tenant cache, which then keeps four million items, or a thousand small
 * tenants.
 */
function weightOf({ size }: Version): number {
	return 0.02 + size / 200_000;
}

/**
 * Each tenant's items and their tags, in memory, for filtering and counting. Every use first
 * catches up with the change log, so it is never stale, whichever replica made the change.
 */
export class ItemIndex {
	readonly #newest = new TenantCache(weightOf);

	async read<Result>(
		scope: Scope,
		work: (snapshot: IndexedScope) => Promise<Result>
	): Promise<Result> {
		// Take the base version before the snapshot opens. A newer one could not be rolled back to the
		// snapshot's moment.
		const earlier = this.#newest.get(scope.tenantId);
		// Requests that waited for a long read inside their snapshots would use up the pool.
		await earlier?.table.catch(() => {});
		return inSnapshot(scope, async (snapshot) => {
			const seq = await latestSeq(snapshot);
			return work({ ...snapshot, seq, table: await this.#tableAt(snapshot, seq, earlier) });
		});
	}

	async #tableAt(snapshot: Scope, seq: number, earlier: Version | undefined): Promise<ItemTable> {
		const newest = this.#newest.get(snapshot.tenantId);
		const base = [newest, earlier].find((version) => version && version.seq <= seq);
		const table = advance(snapshot, seq, base);
		const isOvertaken = newest && newest !== earlier && newest.seq > seq;
		const version = { seq, table, size: base?.size ?? 0 };
		if (!isOvertaken) this.#newest.set(snapshot.tenantId, version);
		version.size = (await table).size;
		return table;
	}
}

async function advance(snapshot: Scope, seq: number, base?: Version): Promise<ItemTable> {
	// The request that was reading it reports its own failure.
	const table = await base?.table.catch(() => undefined);
	if (!base || !table) return readTable(snapshot);
	return base.seq === seq ? table : updateTable(snapshot, table, base.seq);
}
