import { sql } from 'kysely';
import { isAnyKey, unsized, type Database } from '$lib/server/platform/database';
import type { Entry } from '../snapshot/entries';
import { saveEntries } from '../snapshot/rows';
import { confirmSent, forgetSent, recordSent } from '../snapshot/sent';
import type { Terms } from '../snapshot/terms';
import { updateSource, type StoredSource } from '../stored-source';
import { relabelled, type Parcel } from './parcel';

/** What a read of the source showed, just before a write. */
export interface Sighting {
	met: Map<number, Entry[]>;
	/** Items whose earlier sendings have now been seen to arrive, or not. */
	cleared: number[];
	missing: number[];
}

/** Keeps the base true while a push runs: what is sent is written first, and confirmed afterwards. */
export class Ledger {
	#arrived: number[][] = [];
	#rejected: number[] = [];

	constructor(
		private readonly db: Database,
		private readonly source: StoredSource,
		private readonly operationKey: number,
		private readonly terms: Terms
	) {}

	announce(parcels: Parcel[] = [], sighting?: Sighting): Promise<void> {
		return this.#write(async (db) => {
			if (sighting) await noteSighting(db, sighting);
			const sent = parcels.filter(({ edit }) => edit);
			await recordSent(
				db,
				{ sourceKey: this.source.key, operationKey: this.operationKey },
				sent.map(({ item, entries }) => ({ key: item.key, entries }))
			);
			await saveEntries(db, relabelled(parcels));
		});
	}

	note(arrived: number[], rejected: number[]): void {
		this.#arrived.push(arrived);
		this.#rejected = this.#rejected.concat(rejected);
	}

	/** Call it when what was noted can no longer be rolled back. */
	confirm(more?: (db: Database) => Promise<void>): Promise<void> {
		return this.#write(async (db) => {
			for (const keys of this.#arrived.splice(0)) await confirmSent(db, keys);
			await forgetSent(db, this.#rejected.splice(0));
			await more?.(db);
		});
	}

	/** Every item up to `seq` has been looked at, and only the refused still wait. */
	close(seq: number, refusals: Map<number, string>): Promise<void> {
		return this.confirm(async (db) => {
			await sql`update source_item set may_wait = false, refusal = null
				where source_key = ${this.source.key} and may_wait`.execute(db);
			await saveRefusals(db, refusals);
			await updateSource(db, this.source, { pushed_seq: seq, check_error: null });
		});
	}

	#write(work: (db: Database) => Promise<void>): Promise<void> {
		return this.db.transaction().execute(async (db) => {
			await updateSource(db, this.source);
			await this.terms.save(db);
			await work(db);
		});
	}
}

export async function saveRefusals(db: Database, refusals: Map<number, string>): Promise<void> {
	if (refusals.size === 0) return;
	await sql`
		update source_item set may_wait = true, refusal = why
		from unnest(${unsized([...refusals.keys()])}, ${[...refusals.values()]}::text[]) as refused (key, why)
		where item_key = key`.execute(db);
}

async function noteSighting(db: Database, { met, cleared, missing }: Sighting): Promise<void> {
	await saveEntries(db, met);
	await forgetSent(db, cleared);
	if (met.size > 0) {
		await db
			.updateTable('source_item')
			.set({ may_wait: true })
			.where(isAnyKey('item_key', [...met.keys()]))
			.execute();
	}
	if (missing.length > 0) {
		await db
			.updateTable('source_item')
			.set({ presence: 'missing' })
			.where(isAnyKey('item_key', missing))
			.execute();
	}
}
