import type { Page } from '$lib/contract/envelope';
import type { WaitingChange } from '$lib/contract/sync-report';
import { latestSeq } from '$lib/server/engine/changes/clock';
import type { Scope } from '$lib/server/platform/database';
import { pageOf, type Paging } from '$lib/server/platform/paging';
import { TenantCache } from '$lib/server/platform/tenant-cache';
import { Snapshot } from '../snapshot/snapshot';
import type { StoredSource } from '../stored-source';
import { changedSince, mayBeWaiting } from './candidates';
import { compareItems } from './compare';
import { presentChanges, whyMissing, type Listed } from './present-changes';
import { dueRowChanges } from './row-changes';

interface Count {
	version: number;
	seq: number;
	keys: Set<number>;
	tags: number;
}

/** Which items each source has waiting. Every page asks, so only what has changed is compared again. */
export class WaitingItems {
	readonly #counts = new TenantCache<Map<number, Promise<Count | undefined>>>();

	/** While a pull or a push runs, the snapshot moves too often to follow. */
	async count(
		scope: Scope,
		source: StoredSource,
		{ isBusy = false } = {}
	): Promise<{ items: number; tags: number }> {
		const { keys, tags } = await this.#current(scope, source, isBusy);
		return { items: keys.size, tags };
	}

	async list(scope: Scope, source: StoredSource, paging: Paging): Promise<Page<WaitingChange>> {
		const { keys } = await this.#current(scope, source, false);
		const page = [...keys].sort((a, b) => a - b).slice(paging.offset, paging.offset + paging.size);
		const listed: Listed[] = [];
		for await (const items of compareItems(scope, source, page))
			for (const { key, difference, isMissing } of items) {
				const refusal = isMissing ? whyMissing(source) : undefined;
				if (difference) listed.push({ key, words: difference.words, refusal });
			}
		return pageOf(await presentChanges(scope, listed), paging, keys.size);
	}

	/** One at a time for each source, so that many open pages cost no more than one. */
	#current(scope: Scope, source: StoredSource, isBusy: boolean): Promise<Count> {
		const counts = this.#counts.get(scope.tenantId) ?? this.#counts.set(scope.tenantId, new Map());
		const next = Promise.resolve(counts.get(source.key)).then((last) =>
			last && isBusy ? last : catchUp(scope, source, last)
		);
		counts.set(
			source.key,
			next.catch(() => undefined)
		);
		return next;
	}
}

async function catchUp(
	scope: Scope,
	source: StoredSource,
	last: Count | undefined
): Promise<Count> {
	const seq = await latestSeq(scope);
	const known = last?.version === source.occ_lock ? last : undefined;
	if (known?.seq === seq) return known;
	const candidates = await (known
		? changedSince(scope, source, known.seq)
		: mayBeWaiting(scope, source));
	const keys = new Set(known?.keys);
	for (const key of candidates) keys.delete(key);
	for await (const items of compareItems(scope, source, candidates))
		for (const { key, difference } of items) if (difference) keys.add(key);
	const { renames, restores } = await dueRowChanges(await Snapshot.of(scope, source));
	return { version: source.occ_lock, seq, keys, tags: renames.length + restores.length };
}
