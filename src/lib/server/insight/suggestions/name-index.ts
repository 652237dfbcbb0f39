import { sql } from 'kysely';
import { latestSeq } from '$lib/server/engine/changes/clock';
import type { Scope } from '$lib/server/platform/database';
import { TenantCache } from '$lib/server/platform/tenant-cache';
import { NameTable, type IndexedTag } from './name-table';
import { letterMask } from './typos';

/**
 * The active tags' names, in memory, for suggestions. Every use first catches up with the change
 * log, so it is never stale, whichever replica made the change.
 */
export class NameIndex {
	readonly #tenants = new TenantCache<TenantIndex>();

	async current(scope: Scope): Promise<NameTable> {
		const index = this.#tenants.get(scope.tenantId) ?? new TenantIndex();
		this.#tenants.set(scope.tenantId, index);
		await index.catchUp(scope);
		return index.table;
	}
}

class TenantIndex {
	readonly #tags = new Map<number, IndexedTag>();
	#table?: NameTable;
	#seq = -1;
	#loading: Promise<void> | undefined;

	get table(): NameTable {
		return (this.#table ??= new NameTable(this.#tags));
	}

	async catchUp(scope: Scope): Promise<void> {
		const latest = await latestSeq(scope);
		while (this.#seq < latest) {
			this.#loading ??= this.#load(scope, latest).finally(() => (this.#loading = undefined));
			await this.#loading;
		}
	}

	async #load({ db, tenantId }: Scope, latest: number): Promise<void> {
		const rows = await db
			.selectFrom('tag')
			.select(['key', 'text', 'aliases', 'search_text', 'status', 'usage_count', 'is_system'])
			.where('tenant_id', '=', tenantId)
			.$if(this.#seq > 0, (tags) =>
				tags.where(sql<boolean>`key in (
					select tag_key from tag_change where seq > ${this.#seq}
					union select tag_key from link_change where seq > ${this.#seq})`)
			)
			.execute();
		// With no history yet, everything is read afresh: a restore may have replaced the store.
		if (this.#seq <= 0) {
			this.#tags.clear();
			this.#table = undefined;
		}
		for (const { key, text, aliases, search_text, status, usage_count, is_system } of rows) {
			const names = search_text.split('\n').map((search, at) => ({
				text: aliases[at - 1] ?? text,
				search,
				letters: letterMask(search)
			}));
			const tag = {
				key,
				usageCount: usage_count,
				isSystem: is_system,
				searchText: search_text,
				names
			};
			const known = this.#tags.get(key);
			// Most changes move only a count, which leaves the table as it is laid out.
			if (status === 'active' && known?.searchText === search_text) {
				Object.assign(known, tag);
				continue;
			}
			if (status === 'active') this.#tags.set(key, tag);
			else this.#tags.delete(key);
			this.#table = undefined;
		}
		this.#seq = latest;
	}
}
