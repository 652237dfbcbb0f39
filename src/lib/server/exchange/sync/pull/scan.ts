import { sql } from 'kysely';
import { itemRef, toStorable } from '$lib/contract/fields';
import { LIMITS } from '$lib/contract/limits';
import type { PullReport } from '$lib/contract/source';
import { latestSeq } from '$lib/server/engine/changes/clock';
import type { ExternalCallContext } from '$lib/server/engine/operations/kind';
import { selectKeys, type Scope } from '$lib/server/platform/database';
import { oneAhead } from '$lib/server/platform/one-ahead';
import { dropStage } from '../../batches';
import { agrees, isOutstanding, type Entry } from '../snapshot/entries';
import { countBase, lastMet } from '../snapshot/rows';
import { itemsSent } from '../snapshot/sent';
import type { Reader, RemoteItem } from '../../connectors/connector';
import type { StoredSource } from '../stored-source';
import { absentItems } from './absent-items';
import { KeySet } from './key-set';
import { emptyPullReport, listSkippedItem } from './report';
import { RowNames } from './row-names';
import { Stage, type PulledItem } from './stage';

/** What reading a source found. The items that need planning are staged. */
export interface Findings {
	/** The change log was read up to here. */
	seq: number;
	total: number;
	report: PullReport;
	/** How many items are here, and gone there. */
	gone: number;
}

export interface Scanning {
	source: StoredSource;
	reader: Pick<Reader, 'allItems' | 'items' | 'tagRows'>;
	stageId: string;
	/** Whether an item that the source does not give is gone. */
	isComplete: boolean;
}

/** Compares the whole source with the base. It writes only to the stage. */
export async function scanSource(
	context: ExternalCallContext,
	scanning: Scanning
): Promise<Findings> {
	const { source, reader, stageId, isComplete } = scanning;
	await dropStage(context.db, stageId);
	const seq = await latestSeq(context);
	const doubted = new KeySet([
		...(await takenBackSince(context, source.pulled_seq)),
		...(await itemsSent(context.db, source.key))
	]);
	const known = await countBase(context.db, source.key);
	let foundAgain = 0;
	const rows = await RowNames.read(context, source, reader);
	const stage = new Stage(context, stageId, rows);
	const [seen, report] = [new KeySet(), emptyPullReport()];

	async function* lookUp(
		batches: AsyncIterable<RemoteItem[]> | RemoteItem[][]
	): AsyncGenerator<PulledItem[]> {
		for await (const batch of batches) {
			const items = batch.flatMap((item) => storable(item, source, report));
			report.items_read += items.length;
			const met = known === 0 ? [] : await lastMet(context, source.key, items);
			yield items.filter((item, at) => {
				const [key, entries, isAsMet] = met[at] ?? [];
				if (!key) return true;
				if (entries && !seen.has(key)) foundAgain++;
				seen.add(key);
				return (
					rows.see(item.tags, entries) || !isAsMet || doubted.has(key) || differs(item, entries)
				);
			});
		}
	}

	for await (const changed of oneAhead(lookUp(oneAhead(reader.allItems())))) {
		await stage.add(changed);
		await context.checkpoint();
	}
	const census = { items: 0, gone: 0 };
	const absences =
		foundAgain < known ? absentItems(context, source, { seen, isComplete, census }) : [];
	for await (const absent of absences) {
		// Pages can shift while they are read, so an item is gone only if it is not found by its id either.
		const found = await reader.items(absent.map(({ ref }) => ref));
		for await (const changed of lookUp([found])) await stage.add(changed);
		const refs = new Set(found.map(({ ref }) => ref));
		const gone = absent.filter(({ ref }) => !refs.has(ref));
		const presence = isComplete ? 'gone' : 'missing';
		if (isComplete) census.gone += gone.filter(({ is_deleted }) => !is_deleted).length;
		await stage.add(
			gone.map(({ type, ref }) => ({ type, ref, title: null, url: null, tags: [], presence }))
		);
	}
	await stage.finish();
	report.deletes_most = census.gone * 2 > census.items;
	return { seq, total: stage.total, report, gone: census.gone };
}

/** The items on which a pull's work may have been lost: to an undo, a rewind or a deletion. */
function takenBackSince({ db, tenantId }: Scope, seq: number): Promise<number[]> {
	return selectKeys(
		db,
		sql`with since as (
				select seq, kind, change_set.root_key = operation_key as is_first_run
				from change_set join operation on operation.key = operation_key
				where change_set.tenant_id = ${tenantId} and seq > ${seq}
			)
			select unnest(item_keys) as key from link_change where effect in ('added', 'removed')
				and seq in (select seq from since where is_first_run is not true or kind = 'rewind')
			union select item_key from item_change where before ->> 'is_deleted' = 'true'
				and seq in (select seq from since where kind <> 'pull_source')`
	);
}

function differs({ tags }: PulledItem, entries: Entry[] | null | undefined): boolean {
	return !entries || entries.some(isOutstanding) || !agrees(entries, tags);
}

/** A title is only shown, and can be cut. An id must be kept exactly, or not at all. */
function storable(item: RemoteItem, source: StoredSource, report: PullReport): PulledItem | [] {
	const { ref, title, url, tags, isPartial, type = source.item_type } = item;
	const fault = /^\S.{0,200}$/.test(ref) ? undefined : itemRef.safeParse(ref).error?.issues[0];
	if (fault) {
		listSkippedItem(report, toStorable(ref.slice(0, 100)), fault.message);
		return [];
	}
	return {
		type,
		ref,
		title: kept(title && title.slice(0, LIMITS.itemTitleLength)),
		url: url && url.length <= LIMITS.itemUrlLength ? kept(url) : null,
		tags,
		isPartial
	};
}

function kept(text: string | null): string | null {
	return (text && toStorable(text.trim())) || null;
}
