import { sql } from 'kysely';
import { isAnyKey, opaqueKeyArray, type Database } from '$lib/server/platform/database';
import { saveLinks } from '../snapshot/items';
import type { SyncedLink } from '../snapshot/links';
import type { RemoteTags } from '../snapshot/remote-tags';
import { confirmSent, forgetSent, recordSent } from '../snapshot/sent';
import { updateSource, type StoredSource } from '../stored-source';
import type { ComparedItem } from './compare';
import { relabelled, type ItemEdit } from './item-edit';
import { namesIn, type Listed } from './present-changes';

/** Items that are sent together, with what a read of the source showed just before. */
export interface PushBatch {
	items: ComparedItem[];
	/** The links of those that the source has changed since the snapshot. */
	changed: Map<number, SyncedLink[]>;
	/** The items whose earlier unconfirmed writes are now known to have arrived, or not. */
	settled: number[];
	missing: number[];
}

/** Keeps the snapshot true while a push runs: what is sent is written first, and confirmed afterwards. */
export class Journal {
	#arrived: number[][] = [];
	#rejected: number[] = [];

	constructor(
		private readonly db: Database,
		private readonly source: StoredSource,
		private readonly operationKey: number,
		private readonly remoteTags: RemoteTags
	) {}

	announce(edits: ItemEdit[] = [], batch?: PushBatch): Promise<void> {
		return this.#write(async (db) => {
			if (batch) await noteRead(db, batch);
			// A link can go back whose pull was undone too. The next pull must look at old undos again.
			if (edits.some(givesUnheldTag)) await updateSource(db, this.source, { pulled_seq: 0 });
			await recordEdits(db, { sourceKey: this.source.key, operationKey: this.operationKey }, edits);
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
	close(seq: number, refusals: Listed[]): Promise<void> {
		return this.confirm(async (db) => {
			await sql`update source_item set may_wait = false, refusal = null, refused = null
				where source_key = ${this.source.key} and may_wait`.execute(db);
			await saveRefusals(db, refusals);
			await updateSource(db, this.source, { pushed_seq: seq, check_error: null });
		});
	}

	#write(work: (db: Database) => Promise<void>): Promise<void> {
		return this.db.transaction().execute(async (db) => {
			await updateSource(db, this.source);
			await this.remoteTags.save(db);
			await work(db);
		});
	}
}

function givesUnheldTag({ item: { difference, held } }: ItemEdit): boolean {
	return !!difference?.add.some(({ tag }) => !held.has(tag.key));
}

export async function recordEdits(
	db: Database,
	push: { sourceKey: number; operationKey: number },
	edits: ItemEdit[]
): Promise<void> {
	const sent = edits
		.filter(({ edit }) => edit)
		.map(({ item, links }) => ({ key: item.key, links }));
	await recordSent(db, push, sent);
	await saveLinks(db, relabelled(edits));
}

export async function saveRefusals(db: Database, refusals: Listed[]): Promise<void> {
	if (refusals.length === 0) return;
	await sql`
		update source_item set may_wait = true, refusal = why, refused = names::json
		from unnest(
			${opaqueKeyArray(refusals.map(({ key }) => key))},
			${refusals.map(({ refusal }) => refusal)}::text[],
			${refusals.map(({ words }) => JSON.stringify(namesIn(words)))}::text[]
		) as listed (key, why, names)
		where item_key = key`.execute(db);
}

async function noteRead(db: Database, { changed, settled, missing }: PushBatch): Promise<void> {
	await saveLinks(db, changed);
	await forgetSent(db, settled);
	const items = db.updateTable('source_item');
	if (changed.size > 0)
		await items
			.set({ may_wait: true })
			.where(isAnyKey('item_key', [...changed.keys()]))
			.execute();
	if (missing.length > 0)
		await items.set({ presence: 'missing' }).where(isAnyKey('item_key', missing)).execute();
}
