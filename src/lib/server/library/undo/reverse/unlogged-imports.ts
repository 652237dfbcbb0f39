import { sql } from 'kysely';
import { selectJson, type Scope } from '$lib/server/platform/database';
import { isOtherStanding, itemsWithin, type Range, type Shift } from '../log/standing';

interface UnloggedImport {
	rootKey: number;
	seq: number;
	/** Null when its file may have named any item. */
	items: Set<number> | null;
}

/** Imports from before confirmations were logged. What they may have found and wanted is kept. */
export class UnloggedImports {
	private constructor(private readonly imports: UnloggedImport[]) {}

	static async of({ db, tenantId }: Scope, shift: Shift, range: Range): Promise<UnloggedImports> {
		const rows = await selectJson<Omit<UnloggedImport, 'items'> & { items: number[] | null }>(
			db,
			sql`select root.key as "rootKey", seq, case when item_keys is not null then ${itemsWithin(range)} end as items
				from unlogged_import join operation as root on root.key = unlogged_import.root_key
				where tenant_id = ${tenantId} and ${isOtherStanding(shift)} order by seq, root.key`
		);
		return new UnloggedImports(
			rows.map((row) => ({ ...row, items: row.items && new Set(row.items) }))
		);
	}

	/** The key of one that may have confirmed what this wish gave to the item. */
	laterThan(wish: { seq: number; rootKey: number | null }, itemKey: number): number | undefined {
		// One that changed nothing has the place of the change before it.
		return this.imports.find(
			({ rootKey, seq, items }) =>
				(seq - wish.seq || rootKey - (wish.rootKey ?? 0)) > 0 && (items?.has(itemKey) ?? true)
		)?.rootKey;
	}
}
