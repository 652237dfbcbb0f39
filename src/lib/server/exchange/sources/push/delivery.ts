import type { Effect } from '$lib/contract/operation';
import { latestSeq } from '$lib/server/engine/changes/clock';
import type { Errand } from '$lib/server/engine/operations/kind';
import { oneAhead } from '$lib/server/platform/one-ahead';
import type { TagEdit } from '../../tag-edit';
import { Base } from '../base/base';
import { agrees, meet } from '../base/entries';
import { itemsSent, readSent } from '../base/sent';
import { afterSending, type Term } from '../base/terms';
import type { Remote, Writer } from '../remote';
import type { StoredSource } from '../stored-source';
import { mayBeWaiting } from './candidates';
import { SpelledHomes, TagIdHomes, type Homes } from './homes';
import { Ledger, type Sighting } from './ledger';
import { Outcome } from './outcome';
import { compareItems, type Outgoing } from './outgoing';
import { packParcels, type Parcel } from './parcel';
import { rehearsal } from './rehearsal';
import { RowHomes } from './row-homes';

const GONE = 'The source no longer has this item. The next pull deletes it here.';

export interface Order {
	source: StoredSource;
	remote: Remote;
	deletesEmptyTags: boolean;
	hasTagService: boolean;
}

/** Sends what is waiting. For a preview it reads the source just the same, and writes nowhere. */
export async function deliver(errand: Errand, order: Order): Promise<Effect> {
	const { db, operation } = errand;
	const { source, remote } = order;
	const seq = await latestSeq(errand);
	const base = await Base.of(errand, source);
	const ledger = operation && new Ledger(db, source, operation.key, base.terms);
	const send = (writer: Writer): Promise<Delivery> =>
		new Delivery(errand, order, base, writer, ledger).run();
	const { homes, outcome, deleted } = await (ledger
		? remote.write(send)
		: remote.read((reader) => send(rehearsal(reader))));
	homes.confirm();
	for (const id of deleted) base.terms.delete(id);
	await ledger?.close(seq, outcome.refusals);
	return { ...(await outcome.effect(errand)), ...homes.counts };
}

class Delivery {
	readonly outcome = new Outcome();
	readonly homes: Homes;
	deleted: string[] = [];

	constructor(
		private readonly errand: Errand,
		private readonly order: Order,
		private readonly base: Base,
		private readonly writer: Writer,
		private readonly ledger: Ledger | undefined
	) {
		const { naming } = base.terms;
		this.homes =
			naming === 'rows'
				? new RowHomes(base, writer, async () => ledger?.announce())
				: naming === 'spelling'
					? new SpelledHomes(base, writer)
					: new TagIdHomes(base, writer, order.hasTagService);
	}

	async run(): Promise<this> {
		const { errand, order } = this;
		const { source } = order;
		const seen = await this.#seeEarlierRenames();
		const sent = new Set(await itemsSent(errand.db, source.key));
		const keys = [...new Set([...(await mayBeWaiting(errand, source)), ...sent])];
		const batches = this.#batches(keys, sent, seen);
		// Only locks keep a read true while the batch before it is sent.
		for await (const [items, sighting] of order.remote.isAtomic ? oneAhead(batches) : batches)
			await this.#send(items, sighting);
		if (order.deletesEmptyTags && this.base.terms.naming === 'rows') await this.#deleteEmptied();
		return this;
	}

	async *#batches(
		keys: number[],
		sent: Set<number>,
		seen: Term[]
	): AsyncGenerator<[Outgoing[], Sighting]> {
		const { errand, order } = this;
		const { batchSize } = order.remote;
		let done = 0;
		for await (const compared of oneAhead(compareItems(errand, order.source, keys, { seen }))) {
			const due = compared.filter(({ key, difference }) => difference || sent.has(key));
			for (let at = 0; at < due.length; at += batchSize) {
				const share = (at / due.length) * compared.length;
				await errand.checkpoint({ done: done + share, total: keys.length });
				yield this.#lookAgain(due.slice(at, at + batchSize), sent, seen);
			}
			done += compared.length;
		}
	}

	/** Finds out what became of the rows that an interrupted push was naming. */
	async #seeEarlierRenames(): Promise<Term[]> {
		const { terms } = this.base;
		const unsure = terms.naming === 'rows' ? await terms.having('sent') : [];
		if (unsure.length === 0) return [];
		const rows = await this.writer.tagRows({ ids: unsure.map(({ id }) => id), names: [] });
		const names = new Map(rows.map(({ id, name }) => [id, name]));
		const seen = unsure.map((term) => afterSending(term, names.get(term.id)));
		for (const term of seen) {
			if (term.name === undefined) terms.delete(term.id);
			else terms.set(term);
		}
		await this.ledger?.announce();
		return seen;
	}

	/** Checks each item against the source, so that what was done there meanwhile survives. */
	async #lookAgain(
		items: Outgoing[],
		sent: Set<number>,
		seen: Term[]
	): Promise<[Outgoing[], Sighting]> {
		const { errand, order } = this;
		const found = await this.writer.items(items.map(({ ref }) => ref));
		const now = new Map(found.map(({ ref, tags }) => [ref, tags]));
		const cleared = items.map(({ key }) => key).filter((key) => sent.has(key));
		const earlier = await readSent(errand.db, cleared);
		const sighting: Sighting = { met: new Map(), cleared, missing: [] };
		const current = items.filter((item) => {
			const { key, ref, entries } = item;
			const tags = now.get(ref);
			if (!tags) sighting.missing.push(key);
			if (!tags && item.difference) this.outcome.refuse(item, GONE);
			if (tags && !agrees(entries, tags))
				sighting.met.set(key, meet(entries, tags, earlier.get(key)));
			return tags && !sighting.met.has(key);
		});
		const { met } = sighting;
		for await (const again of compareItems(errand, order.source, [...met.keys()], { met, seen }))
			for (const item of again) current.push(item);
		return [current, sighting];
	}

	async #send(items: Outgoing[], sighting: Sighting): Promise<void> {
		const { ledger, homes } = this;
		const parcels = await packParcels(items, homes, this.base.terms);
		const edited = parcels.filter(({ edit }) => edit);
		if (this.base.terms.naming === 'rows') await this.#markTakenOff(edited);
		const announced = ledger?.announce(parcels, sighting);
		// In one transaction, nothing counts as sent until the commit.
		if (!this.order.remote.isAtomic) await announced;
		const edits = new Map(edited.map(({ item, edit }) => [item.ref, edit as TagEdit]));
		const editing = edits.size > 0 ? this.writer.editItems(edits) : undefined;
		await Promise.allSettled([editing, announced]);
		const [rejections] = await Promise.all([editing, announced]);
		const keysOf = (isRejected: boolean): number[] =>
			edited
				.filter(({ item }) => rejections?.has(item.ref) === isRejected)
				.map(({ item }) => item.key);
		for (const parcel of parcels)
			this.outcome.add(parcel, rejections?.get(parcel.item.ref)?.reason);
		ledger?.note(keysOf(false), keysOf(true));
		if (!this.order.remote.isAtomic) await ledger?.confirm();
	}

	async #markTakenOff(edited: Parcel[]): Promise<void> {
		const { terms } = this.base;
		const ids = new Set(
			edited.flatMap(({ edit }) => [
				...(edit?.remove ?? []),
				...(edit?.replace ?? []).map(({ from }) => from)
			])
		);
		await terms.load(ids);
		for (const term of [...ids].flatMap((id) => terms.get(id) ?? []))
			if (!term.was_taken_off) terms.set({ ...term, was_taken_off: true });
	}

	async #deleteEmptied(): Promise<void> {
		const ids = (await this.base.terms.having('was_taken_off')).map(({ id }) => id);
		const deleted = ids.length > 0 ? await this.writer.deleteUnusedRows(ids) : [];
		this.deleted = deleted;
		this.outcome.tagsDeleted = deleted.length;
	}
}
