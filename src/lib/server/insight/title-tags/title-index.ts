import { sql, type RawBuilder } from 'kysely';
import { itemsTouchedSince } from '$lib/server/engine/changes/change-log';
import { latestSeq } from '$lib/server/engine/changes/clock';
import type { NameIndex } from '$lib/server/insight/suggestions/name-index';
import type { IndexedTag, NameTable } from '$lib/server/insight/suggestions/name-table';
import { isAnyKey, selectJson, selectKeys, type Scope } from '$lib/server/platform/database';
import { TenantCache } from '$lib/server/platform/tenant-cache';
import { Examples } from './examples';
import { Phrases } from './phrases';

/** A larger library is learned from its newest tagged items, which bounds the memory. */
const MOST_EXAMPLES = 100_000;
/** Each edit uses up a row. Beyond this many, the examples are read afresh. */
const MOST_ROWS = 200_000;
const MOST_TAGS_EACH = 50;
/** Other requests get their turn between reads. */
const ITEMS_AT_ONCE = 1000;

export interface Learned {
	examples: Examples;
	phrases: Phrases;
	/** The active tags. */
	tags: ReadonlyMap<number, IndexedTag>;
}

/**
 * What a library's titles say about its tags, in memory. Every use first catches up with the change
 * log, so it is never stale, whichever replica made the change.
 */
export class TitleIndex {
	readonly #tenants = new TenantCache<TenantIndex>();

	constructor(private readonly nameIndex: NameIndex) {}

	async current(scope: Scope): Promise<Learned> {
		const index = this.#tenants.get(scope.tenantId) ?? new TenantIndex(this.nameIndex);
		this.#tenants.set(scope.tenantId, index);
		return index.caughtUp(scope);
	}
}

class TenantIndex {
	readonly #phrases = new Phrases();
	#examples = new Examples();
	#names?: NameTable;
	#seq = -1;
	#loading: Promise<void> | undefined;

	constructor(private readonly nameIndex: NameIndex) {}

	async caughtUp(scope: Scope): Promise<Learned> {
		const latest = await latestSeq(scope);
		while (!this.#names || this.#seq < latest) {
			this.#loading ??= this.#load(scope, latest).finally(() => (this.#loading = undefined));
			await this.#loading;
		}
		return { examples: this.#examples, phrases: this.#phrases, tags: this.#names.byKey };
	}

	async #load(scope: Scope, latest: number): Promise<void> {
		const room = MOST_ROWS - this.#examples.rowsUsed;
		const touched = this.#seq > 0 ? await itemsTouchedSince(scope, this.#seq, room) : undefined;
		const examples = touched ? this.#examples : new Examples();
		await learn(scope, examples, touched ?? (await newestTagged(scope)));
		const names = await this.nameIndex.current(scope);
		if (names !== this.#names) await this.#phrases.learn(names.byKey);
		[this.#examples, this.#names, this.#seq] = [examples, names, latest];
	}
}

/** Retired tags stay in, so that retiring or restoring one changes no example. */
function linksOfItem({ tenantId }: Scope): RawBuilder<unknown> {
	return sql`select tag_key from item__tag where item_key = item.key
		and tag_key <> all(array(select key from tag where tenant_id = ${tenantId} and is_system))`;
}

function newestTagged(scope: Scope): Promise<number[]> {
	return selectKeys(
		scope.db,
		sql`select key from item
			where tenant_id = ${scope.tenantId} and not is_deleted and exists (${linksOfItem(scope)})
			order by key desc limit ${MOST_EXAMPLES}`
	);
}

async function learn(scope: Scope, examples: Examples, oldestFirst: number[]): Promise<void> {
	for (let start = 0; start < oldestFirst.length; start += ITEMS_AT_ONCE) {
		const keys = oldestFirst.slice(start, start + ITEMS_AT_ONCE);
		const items = await selectJson<{
			key: number;
			title: string;
			is_deleted: boolean;
			tags: number[];
		}>(
			scope.db,
			sql`select key, title, is_deleted,
					array(${linksOfItem(scope)} order by tag_key limit ${MOST_TAGS_EACH}) as tags
				from item where ${isAnyKey('key', keys)} order by key`
		);
		for (const { key, title, is_deleted, tags } of items) {
			if (is_deleted || tags.length === 0) examples.remove(key);
			else examples.add(key, title, tags);
		}
	}
}
