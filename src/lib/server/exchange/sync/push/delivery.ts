import type { Effect } from '$lib/contract/operation';
import { latestSeq } from '$lib/server/engine/changes/clock';
import type { ExternalCallContext } from '$lib/server/engine/operations/kind';
import { oneAhead } from '$lib/server/platform/one-ahead';
import type { TagEdit } from '../../tag-edit';
import { Base } from '../snapshot/base';
import { agrees, meet } from '../snapshot/entries';
import { itemsSent, readSent } from '../snapshot/sent';
import { afterSending, type Term } from '../snapshot/terms';
import type { Writer } from '../../connectors/connector';
import type { StoredSource } from '../stored-source';
import { mayBeWaiting } from './candidates';
import { SpelledHomes, TagIdHomes, type Homes } from './homes';
import { Ledger, type Sighting } from './ledger';
import { Outcome } from './outcome';
import { compareItems, type Outgoing } from './outgoing';
import { packParcels, type Parcel } from './parcel';
import { CONNECTORS } from '../../connectors/registry';
import type { OpenSource } from '../remotes';
import { RowHomes } from './row-homes';

const GONE = 'The source no longer has this item. The next pull deletes it here.';

export interface Order extends OpenSource {
	source: StoredSource;
	deletesEmptyTags: boolean;
	hasTagService: boolean;
}

/** Sends what is waiting. For a preview it reads the source just the same, and writes nowhere. */
export async function deliver(context: ExternalCallContext, order: Order): Promise<Effect> {
	const { db, operation } = context;
	const { source, remote } = order;
	const seq = await latestSeq(context);
	const base = await Base.of(context, source);
	const ledger = operation && new Ledger(db, source, operation.key, base.terms);
	const send = (writer: Writer): Promise<Delivery> =>
		order.questions.guard(() => new Delivery(context, order, base, writer, ledger).run());
	const { homes, outcome, deleted } = await remote[ledger ? 'write' : 'preview'](send).catch(
		async (error) => {
			if (error.code === 'SOURCE_HAS_QUESTIONS') await order.questions.save(db);
			throw error;
		}
	);
	await order.questions.save(db);
	outcome.warnings = [...order.warnings];
	homes.confirm();
	for (const id of deleted) base.terms.delete(id);
	await ledger?.close(seq, outcome.refusals);
	return { ...(await outcome.effect(context)), ...homes.counts };
}

class Delivery {
	readonly outcome = new Outcome();
	readonly homes: Homes;
	deleted: string[] = [];

	constructor(
		private readonly context: ExternalCallContext,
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

	get #isAtomic(): boolean {
		return CONNECTORS[this.order.source.kind].capabilities.delivery === 'transaction';
	}

	async run(): Promise<this> {
		const { context, order } = this;
		const { source } = order;
		const seen = await this.#seeEarlierRenames();
		const sent = new Set(await itemsSent(context.db, source.key));
		const keys = [...new Set([...(await mayBeWaiting(context, source)), ...sent])];
		const batches = this.#batches(keys, sent, seen);
		// Only locks keep a read true while the batch before it is sent.
		for await (const [items, sighting] of this.#isAtomic ? oneAhead(batches) : batches)
			await this.#send(items, sighting);
		if (order.deletesEmptyTags && this.base.terms.naming === 'rows') await this.#deleteEmptied();
		return this;
	}

	async *#batches(
		keys: number[],
		sent: Set<number>,
		seen: Term[]
	): AsyncGenerator<[Outgoing[], Sighting]> {
		const { context, order } = this;
		const { batchSize } = CONNECTORS[order.source.kind].capabilities;
		let done = 0;
		for await (const compared of oneAhead(compareItems(context, order.source, keys, { seen }))) {
			const due = compared.filter(({ key, difference }) => difference || sent.has(key));
			for (let at = 0; at < due.length; at += batchSize) {
				const share = (at / due.length) * compared.length;
				await context.checkpoint({ done: done + share, total: keys.length });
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
		const { context, order } = this;
		const found = await this.writer.items(items.map(({ ref }) => ref));
		const now = new Map(found.map(({ ref, tags }) => [ref, tags]));
		const cleared = items.map(({ key }) => key).filter((key) => sent.has(key));
		const earlier = await readSent(context.db, cleared);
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
		for await (const again of compareItems(context, order.source, [...met.keys()], { met, seen }))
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
		if (!this.#isAtomic) await announced;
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
		if (!this.#isAtomic) await ledger?.confirm();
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
		const kept = await this.writer.deleteRows(ids);
		const deleted = ids.filter((id) => !kept.has(id));
		this.deleted = deleted;
		this.outcome.tagsDeleted = deleted.length;
	}
}
