import { sql } from 'kysely';
import { firstOfDescription, itemRef, toStorable } from '$lib/contract/fields';
import { LIMITS } from '$lib/contract/limits';
import type { PullReport } from '$lib/contract/sync-report';
import { latestSeq } from '$lib/server/engine/changes/clock';
import type { ExternalCallContext } from '$lib/server/engine/operations/kind';
import { changesSince, isAmong, reversalsSince } from '$lib/server/library/origin/affected';
import { selectKeys, type Scope } from '$lib/server/platform/database';
import { prefetch } from '$lib/server/platform/prefetch';
import { dropStage } from '../../batches';
import { agrees, idsThere, isOutstanding, type SyncedLink } from '../snapshot/links';
import { countSnapshot, compareWithSnapshot } from '../snapshot/items';
import { itemsSent } from '../snapshot/sent';
import type { Reader, RemoteItem } from '../../connectors/connector';
import type { StoredSource } from '../stored-source';
import { absentItems } from './absent-items';
import { KeySet } from './key-set';
import { emptyPullReport, listSkippedItem } from './report';
import { RowNames } from './row-names';
import { Stage, type PulledItem } from './stage';

/** What reading a source found. The items that need planning are staged. */
export interface ScanResult {
	/** The change log was read up to here. */
	seq: number;
	total: number;
	report: PullReport;
	/** How many items are here, and gone there. */
	gone: number;
}

/** Compares the whole source with the snapshot. It writes only to the stage. */
export async function scanSource(
	context: ExternalCallContext,
	source: StoredSource,
	reader: Reader,
	{ stageId, file }: { stageId: string; file?: { isComplete: boolean } }
): Promise<ScanResult> {
	// An item that the source does not give is gone, unless a file lists only some.
	const isComplete = file?.isComplete ?? true;
	await dropStage(context.db, stageId);
	const seq = await latestSeq(context);
	const suspect = new KeySet([
		...(await reversedSince(context, source.pulled_seq)),
		...(await itemsSent(context.db, source.key))
	]);
	const known = await countSnapshot(context.db, source.key);
	let foundAgain = 0;
	const losses = { links: 0, lost: 0 };
	const rows = await RowNames.read(context, source, reader);
	const stage = new Stage(context, stageId, rows);
	const [seen, report] = [new KeySet(), emptyPullReport()];

	async function* lookUp(
		batches: AsyncIterable<RemoteItem[]> | RemoteItem[][]
	): AsyncGenerator<PulledItem[]> {
		for await (const batch of batches) {
			const items = batch.flatMap((item) => storable(item, source, report));
			report.items_read += items.length;
			const met = known === 0 ? [] : await compareWithSnapshot(context, source.key, items);
			yield items.filter((item, at) => {
				const [key, links, isUnchanged] = met[at] ?? [];
				if (!key) return true;
				if (links && !seen.has(key)) foundAgain++;
				seen.add(key);
				if (links && reader.mayHideRows) countLosses(losses, links, item);
				return (
					rows.see(item.tags, links) || !isUnchanged || suspect.has(key) || differs(item, links)
				);
			});
		}
	}

	for await (const changed of prefetch(lookUp(prefetch(reader.allItems())))) {
		await stage.add(changed);
		await context.checkpoint();
	}
	const counter = { items: 0, gone: 0 };
	const absences =
		foundAgain < known ? absentItems(context, source, { seen, isComplete, counter }) : [];
	for await (const absent of absences) {
		// Pages can shift while they are read, so an item is gone only if it is not found by its id either.
		const found = await reader.items(absent.map(({ ref }) => ref));
		for await (const changed of lookUp([found])) await stage.add(changed);
		const refs = new Set(found.map(({ ref }) => ref));
		const gone = absent.filter(({ ref }) => !refs.has(ref));
		const presence = isComplete ? 'gone' : 'missing';
		if (isComplete) counter.gone += gone.filter(({ is_deleted }) => !is_deleted).length;
		await stage.add(gone.map(({ type, ref }) => ({ type, ref, tags: [], presence })));
	}
	await stage.finish();
	report.deletes_most = counter.gone * 2 > counter.items;
	const mayBeHidden = !!reader.mayHideRows && (counter.gone > 0 || losses.lost * 2 > losses.links);
	report.needs_confirmation = report.deletes_most || mayBeHidden;
	return { seq, total: stage.total, report, gone: counter.gone };
}

/** The items on which a pull's work may have been lost: to an undo, a rewind or a deletion. */
function reversedSince(scope: Scope, seq: number): Promise<number[]> {
	return selectKeys(
		scope.db,
		sql`select unnest(item_keys) as key from link_change
			where effect in ('added', 'confirmed', 'removed') and ${isAmong(reversalsSince(scope, seq))}
			union select item_key from item_change
			where before ->> 'is_deleted' = 'true' and ${isAmong(changesSince(scope, seq))}`
	);
}

function countLosses(
	losses: { links: number; lost: number },
	links: SyncedLink[],
	{ tags }: PulledItem
): void {
	const had = idsThere(links);
	losses.links += had.length;
	losses.lost += had.filter((id) => !tags.includes(id)).length;
}

function differs({ tags }: PulledItem, links: SyncedLink[] | null | undefined): boolean {
	const isDue = (link: SyncedLink): boolean => isOutstanding(link) || !!link.isUnpulled;
	return !links || links.some(isDue) || !agrees(links, tags);
}

/** A title is only shown, and can be cut. An id must be kept exactly, or not at all. */
function storable(item: RemoteItem, source: StoredSource, report: PullReport): PulledItem | [] {
	const {
		ref,
		title,
		url,
		description,
		image_url,
		tags,
		isPartial,
		type = source.item_type
	} = item;
	const fault = /^\S.{0,200}$/.test(ref) ? undefined : itemRef.safeParse(ref).error?.issues[0];
	if (fault) {
		listSkippedItem(report, toStorable(ref.slice(0, 100)), fault.message);
		return [];
	}
	if (description && description.length > LIMITS.itemDescriptionLength)
		report.cuts_descriptions = true;
	return {
		type,
		ref,
		title: kept(title && title.slice(0, LIMITS.itemTitleLength)),
		url: keptUrl(url),
		description: kept(description && firstOfDescription(description)),
		image_url: keptUrl(image_url),
		tags,
		isPartial
	};
}

function keptUrl(url: string | null | undefined): string | undefined {
	return url && url.length <= LIMITS.itemUrlLength ? kept(url) : undefined;
}

function kept(text: string | null | undefined): string | undefined {
	return (text && toStorable(text.trim())) || undefined;
}
