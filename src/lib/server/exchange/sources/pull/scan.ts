import { sql } from 'kysely';
import { itemRef, toStorable } from '$lib/contract/fields';
import { LIMITS } from '$lib/contract/limits';
import type { PullReport } from '$lib/contract/source';
import { latestSeq } from '$lib/server/engine/changes/clock';
import type { Errand } from '$lib/server/engine/operations/kind';
import { selectKeys, type Scope } from '$lib/server/platform/database';
import { dropStage } from '../../files/import/staging';
import { agrees, isOutstanding } from '../base/entries';
import { knownItems, type KnownItem } from '../base/rows';
import { itemsSent } from '../base/sent';
import type { Reader, RemoteItem } from '../remote';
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
export async function scanSource(errand: Errand, scanning: Scanning): Promise<Findings> {
	const { source, reader, stageId, isComplete } = scanning;
	await dropStage(errand.db, stageId);
	const seq = await latestSeq(errand);
	const doubted = new KeySet([
		...(await takenBackSince(errand, source.pulled_seq)),
		...(await itemsSent(errand.db, source.key))
	]);
	const rows = await RowNames.read(errand, source, reader);
	const stage = new Stage(errand, stageId, rows);
	const [seen, report] = [new KeySet(), emptyPullReport()];

	async function compare(batch: RemoteItem[]): Promise<void> {
		const items = batch.flatMap((item) => storable(item, source, report));
		const known = await knownItems(errand, items);
		report.items_read += items.length;
		await stage.add(
			items.filter((item, at) => {
				const here = known[at];
				if (here) seen.add(here.key);
				return !here || doubted.has(here.key) || differs(item, here) || rows.concerns(item);
			})
		);
		await errand.checkpoint();
	}

	for await (const batch of reader.allItems()) await compare(batch);
	const census = { items: 0, gone: 0 };
	for await (const absent of absentItems(errand, source, { seen, isComplete, census })) {
		// Pages can shift while they are read, so an item is gone only if it is not found by its id either.
		const found = await reader.items(absent.map(({ ref }) => ref));
		await compare(found);
		const refs = new Set(found.map(({ ref }) => ref));
		const gone = absent.filter(({ ref }) => !refs.has(ref));
		const presence = isComplete ? 'gone' : 'missing';
		if (isComplete) census.gone += gone.filter(({ is_deleted }) => !is_deleted).length;
		await stage.add(
			gone.map(({ type, ref }) => ({ type, ref, title: null, url: null, tags: [], presence }))
		);
	}
	await stage.flush();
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

function differs({ title, url, tags }: PulledItem, { state, base }: KnownItem): boolean {
	if (!base || base.presence !== 'there' || state.is_deleted) return true;
	if (title !== null && (title !== base.title || title !== state.title)) return true;
	if (url !== null && (url !== base.url || url !== state.url)) return true;
	return base.entries.some(isOutstanding) || !agrees(base.entries, tags);
}

/** A title is only shown, and can be cut. An id must be kept exactly, or not at all. */
function storable(item: RemoteItem, source: StoredSource, report: PullReport): PulledItem | [] {
	const { ref, title, url, tags, type = source.item_type } = item;
	const fault = /^\S.{0,200}$/.test(ref) ? undefined : itemRef.safeParse(ref).error?.issues[0];
	if (fault) {
		listSkippedItem(report, toStorable(ref.slice(0, 100)), fault.message);
		return [];
	}
	const kept = (text: string | null): string | null => toStorable(text?.trim() ?? '') || null;
	return {
		type,
		ref,
		title: kept(title && title.slice(0, LIMITS.itemTitleLength)),
		url: url && url.length <= LIMITS.itemUrlLength ? kept(url) : null,
		tags
	};
}
