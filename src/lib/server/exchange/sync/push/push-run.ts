import type { Effect } from '$lib/contract/operation';
import type { ExternalCallContext } from '$lib/server/engine/operations/kind';
import { AppError } from '$lib/server/platform/errors';
import { prefetch } from '$lib/server/platform/prefetch';
import { addressOf, type Refusal, type Writer } from '../../connectors/connector';
import type { TagEdit } from '../../tag-edit';
import { notifyNeighbours } from '../neighbours';
import type { OpenSource } from '../remotes';
import { idsThere } from '../snapshot/links';
import { afterSending, type RemoteTag } from '../snapshot/remote-tags';
import { Snapshot } from '../snapshot/snapshot';
import { capabilitiesOf, type StoredSource } from '../stored-source';
import { pushBatches } from './batches';
import type { ComparedItem } from './compare';
import { EmptyRows } from './empty-rows';
import { itemEdit, type ItemEdit } from './item-edit';
import { Journal, type PushBatch } from './journal';
import { Outcome } from './outcome';
import { whyMissing } from './present-changes';
import { SpellingResolver, TagIdResolver, type RemoteTagResolver } from './resolver';
import { RowChanges } from './row-changes';
import { RowResolver } from './row-resolver';
import { TagRows } from './tag-rows';

const PULL_FIRST = 'One of its tags has been changed in the source. Pull first, then push again.';

export interface PushOrder extends OpenSource {
	source: StoredSource;
	isPreview: boolean;
	deletesEmptyTags?: boolean;
}

/** Sends what is waiting. A preview does all the same through a writer that changes nothing. */
export async function push(
	context: ExternalCallContext,
	order: PushOrder
): Promise<{ run: PushRun; effect: Effect }> {
	const { db, operation } = context;
	const { source, remote, questions, warnings } = order;
	const snapshot = await Snapshot.of(context, source);
	const journal = operation && new Journal(db, source, operation.key, snapshot.remoteTags);
	const run = await remote[order.isPreview ? 'preview' : 'write']((writer) =>
		questions.guard(() => new PushRun(context, order, snapshot, writer, journal).run())
	).catch(async (error: unknown) => {
		if (error instanceof AppError && error.code === 'SOURCE_HAS_QUESTIONS')
			await questions.save(db);
		throw error;
	});
	const written = run.rows.confirm();
	await journal?.close(snapshot.seq, [...run.outcome.refusals.values()]);
	if (journal) await notifyNeighbours(db, source, written);
	await questions.save(db);
	const created = [...run.rows.created.values()].map(({ name }) => name);
	return { run, effect: await run.outcome.effect(context, created, warnings) };
}

export class PushRun {
	readonly outcome = new Outcome();
	readonly rows: TagRows;
	/** For a download, which is recorded only once it is whole: the edits that are in it. */
	readonly written: ItemEdit[] = [];
	readonly #rowChanges: RowChanges;
	readonly #emptyRows: EmptyRows;
	readonly #resolver: RemoteTagResolver;

	constructor(
		private readonly context: ExternalCallContext,
		private readonly order: PushOrder,
		readonly snapshot: Snapshot,
		private readonly writer: Writer,
		private readonly journal: Journal | undefined
	) {
		this.rows = new TagRows(snapshot, writer, async () => journal?.announce());
		this.#rowChanges = new RowChanges(snapshot, writer, this.rows, this.outcome);
		this.#emptyRows = new EmptyRows(snapshot, writer, this.rows, this.outcome);
		this.#resolver = {
			rows: () => new RowResolver(snapshot, writer, this.rows, this.#rowChanges.refusals),
			spelling: () => new SpellingResolver(snapshot, writer),
			tag_ids: () => new TagIdResolver(snapshot, writer, order.hasTagService)
		}[snapshot.remoteTags.naming]();
	}

	async run(): Promise<this> {
		const { source, isPreview, deletesEmptyTags: isAsked = false } = this.order;
		const remoteTags = this.#hasRows ? await this.#settleInterruptedPush() : [];
		await this.#rowChanges.apply();
		const batches = pushBatches(this.context, {
			...{ source, remoteTags, reader: this.writer },
			onCompared: (item) => this.#emptyRows.noteWithdrawn(item)
		});
		// Only locks keep a read true while the batch before it is sent.
		for await (const batch of this.#isAtomic ? prefetch(batches) : batches) await this.#send(batch);
		if (this.#hasRows)
			await this.#emptyRows.delete(this.#rowChanges.superseded, { isAsked, isPreview });
		return this;
	}

	get #hasRows(): boolean {
		return this.snapshot.remoteTags.naming === 'rows';
	}

	get #isAtomic(): boolean {
		return capabilitiesOf(this.order.source).delivery === 'transaction';
	}

	/** Finds out what became of the rows that an interrupted push was naming. */
	async #settleInterruptedPush(): Promise<RemoteTag[]> {
		const { remoteTags } = this.snapshot;
		const unsure = (await remoteTags.unusual()).filter(({ sent }) => sent !== undefined);
		if (unsure.length === 0) return [];
		const rows = await this.writer.tagRows({ ids: unsure.map(({ id }) => id), names: [] });
		const names = new Map(rows.map(({ id, name }) => [id, name]));
		const seen = unsure.map((remote) => afterSending(remote, names.get(remote.id)));
		for (const remote of seen) {
			if (remote.name === undefined) remoteTags.delete(remote.id);
			else remoteTags.set(remote);
		}
		await this.journal?.announce();
		return seen;
	}

	async #send(batch: PushBatch): Promise<void> {
		const { journal, outcome } = this;
		const edits = await this.#prepare(batch.items);
		const announced = journal?.announce(edits, batch);
		// In one transaction, nothing counts as sent until the commit.
		if (!this.#isAtomic) await announced;
		const editing = this.#write(batch.items, edits);
		await Promise.allSettled([editing, announced]);
		const [rejections] = await Promise.all([editing, announced]);
		const [arrived, rejected]: [number[], number[]] = [[], []];
		for (const each of edits) {
			const rejection = each.edit && rejections.get(this.#addressOf(each.item));
			outcome.add(each, rejection?.reason);
			if (each.edit) (rejection ? rejected : arrived).push(each.item.key);
			if (each.edit && !rejection) this.#emptyRows.noteTaken(each.edit);
			if (!journal && !this.order.isPreview && !rejection) this.written.push(each);
		}
		journal?.note(arrived, rejected);
		if (!this.#isAtomic) await journal?.confirm();
	}

	async #prepare(items: ComparedItem[]): Promise<ItemEdit[]> {
		const { rows, outcome } = this;
		const waiting = items.filter(({ difference }) => difference);
		const leavingIds = ({ difference }: ComparedItem): (string | undefined)[] =>
			[
				...(difference?.remove ?? []),
				...(difference?.add.map(({ replaces }) => replaces) ?? [])
			].map((link) => link?.id);
		if (this.#hasRows) await rows.load(waiting.flatMap(leavingIds));
		const possible = waiting.filter((item) => {
			const isDoubtful = leavingIds(item).some((id) => id && rows.reusedIds.has(id));
			if (item.isMissing) outcome.refuse(item, whyMissing(this.order.source));
			else if (isDoubtful) outcome.refuse(item, PULL_FIRST);
			return !item.isMissing && !isDoubtful;
		});
		const wanted = possible.map(
			({ difference, scopes }) =>
				difference?.add.map((each) => this.#resolver.want(each, scopes)) ?? []
		);
		await this.#resolver.resolve();
		return possible.map((item, at) => {
			const ids = wanted[at]?.map(({ resolved }) => resolved as string | Refusal) ?? [];
			const each = itemEdit(item, ids, this.snapshot.remoteTags);
			if (each.edit && this.#hasRows) this.#emptyRows.noteTakenOff(item, each.edit);
			return each;
		});
	}

	async #write(items: ComparedItem[], edits: ItemEdit[]): Promise<Map<string, Refusal>> {
		const byAddress = new Map<string, TagEdit>();
		const isDownload = capabilitiesOf(this.order.source).delivery === 'download';
		// An earlier download may have been loaded, so this one must put its items right too.
		for (const item of isDownload ? items : []) {
			const order = idsThere(item.links);
			if (!item.difference)
				byAddress.set(this.#addressOf(item), { add: [], remove: [], replace: [], order });
		}
		for (const { item, edit } of edits) if (edit) byAddress.set(this.#addressOf(item), edit);
		return byAddress.size > 0 || isDownload ? this.writer.editItems(byAddress) : new Map();
	}

	#addressOf(item: ComparedItem): string {
		return addressOf(item, this.order.source.item_type);
	}
}
