import type { ExternalCallContext } from '$lib/server/engine/operations/kind';
import { prefetch } from '$lib/server/platform/prefetch';
import type { Reader } from '../../connectors/connector';
import { agrees, reconcile } from '../snapshot/links';
import type { RemoteTag } from '../snapshot/remote-tags';
import { itemsSent, readSent } from '../snapshot/sent';
import { capabilitiesOf, type StoredSource } from '../stored-source';
import { mayBeWaiting } from './candidates';
import { compareItems, type ComparedItem } from './compare';
import type { PushBatch } from './journal';

export interface BatchContext {
	source: StoredSource;
	reader: Reader;
	/** What an interrupted push turned out to have done to tag rows. */
	remoteTags: RemoteTag[];
	onCompared(item: ComparedItem): void;
}

/** The items that have something waiting or unconfirmed, each as the source has it at that moment. */
export async function* pushBatches(
	context: ExternalCallContext,
	batching: BatchContext
): AsyncGenerator<PushBatch> {
	const { source, remoteTags } = batching;
	const { batchSize, delivery } = capabilitiesOf(source);
	const sent = new Set(await itemsSent(context.db, source.key));
	const keys = [...new Set([...(await mayBeWaiting(context, source)), ...sent])];
	const whole: ComparedItem[] = [];
	let done = 0;
	for await (const compared of prefetch(compareItems(context, source, keys, { remoteTags }))) {
		compared.forEach(batching.onCompared);
		const due = compared.filter(({ key, difference }) => difference || sent.has(key));
		// A file is as the snapshot has it, and is written in one piece.
		if (delivery === 'download') for (const item of due.splice(0)) whole.push(item);
		for (let at = 0; at < due.length; at += batchSize) {
			const share = (at / due.length) * compared.length;
			await context.checkpoint({ done: done + share, total: keys.length });
			yield readAgain(context, batching, due.slice(at, at + batchSize), sent);
		}
		done += compared.length;
	}
	if (delivery === 'download') yield { items: whole, changed: new Map(), settled: [], missing: [] };
}

/** Checks each item against the source, so that what was done there meanwhile survives. */
async function readAgain(
	context: ExternalCallContext,
	{ source, reader, remoteTags }: BatchContext,
	items: ComparedItem[],
	sent: Set<number>
): Promise<PushBatch> {
	const found = await reader.items(items.map(({ ref }) => ref));
	const now = new Map(found.map((item) => [item.ref, item]));
	const settled = items.map(({ key }) => key).filter((key) => sent.has(key));
	const earlier = await readSent(context.db, settled);
	const batch: PushBatch = { items: [], changed: new Map(), settled, missing: [] };
	for (const item of items) {
		const { key, ref, links } = item;
		const tags = now.get(ref)?.tags;
		item.isMissing = !tags;
		if (!tags) batch.missing.push(key);
		if (!tags || agrees(links, tags)) batch.items.push(item);
		else batch.changed.set(key, reconcile(links, tags, earlier.get(key)));
	}
	const overrides = { links: batch.changed, remoteTags };
	for await (const again of compareItems(context, source, [...batch.changed.keys()], overrides))
		for (const item of again) batch.items.push(item);
	for (const item of batch.items) item.scopes = now.get(item.ref)?.scopes;
	return batch;
}
