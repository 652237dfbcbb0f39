import { sql } from 'kysely';
import { itemFieldsOf, withAllFields } from '$lib/contract/item';
import type { ItemEntity } from '$lib/contract/msr';
import type { TagRef } from '$lib/contract/tag';
import type { ChangeSet } from '$lib/server/engine/changes/change-log';
import { KeyGroups } from '$lib/server/engine/changes/links';
import { keyArray, type Scope } from '$lib/server/platform/database';
import type { ItemState } from '$lib/server/platform/tables';
import { nearest } from './nearest';
import { tagsAt, type Past } from './tags-at';

/** Comparing arrays takes the product of their lengths, so the index helps only a few items. */
const FEW_ITEMS = 20;

/** The tags that items had after a change set: today's links, with later changes taken back. */
export async function linksAt(
	{ db, tenantId }: Scope,
	seq: number,
	keys: number[]
): Promise<KeyGroups> {
	const links = new KeyGroups();
	if (keys.length === 0) return links;
	const wanted = keyArray(keys);
	// One statement, so that the links and the log agree while other operations commit.
	const { rows } = await sql<{ key: number; tags: number[] }>`
		with later as (
			select distinct on (item_key, tag_key) item_key, tag_key, effect
			from link_change join change_set using (seq), unnest(item_keys) as item_key
			where tenant_id = ${tenantId} and link_change.seq > ${seq} and effect in ('added', 'removed')
				and item_key = any(${wanted}) ${keys.length <= FEW_ITEMS ? sql`and item_keys && ${wanted}` : sql``}
			order by item_key, tag_key, seq
		)
		select item_key as key, to_json(array_agg(tag_key)) as tags from (
			(select item_key, tag_key from item__tag where item_key = any(${wanted})
				except select item_key, tag_key from later)
			union all select item_key, tag_key from later where effect = 'removed'
		) as link group by item_key`.execute(db);
	for (const { key, tags } of rows) links.add(key, tags);
	return links;
}

/** Describes items as they stood after one change set, looking each tag up once. */
export class ItemsAt {
	readonly #tags = new Map<number, TagRef | null>();

	constructor(
		private readonly scope: Scope,
		private seq: number
	) {}

	/** Moves on to the next change set, and forgets only the tags that it edited. */
	advanceTo({ seq, tagKeys }: ChangeSet): void {
		this.seq = seq;
		for (const key of tagKeys) this.#tags.delete(key);
	}

	async read(keys: number[], links: KeyGroups): Promise<Past<ItemEntity>[]> {
		const { rows } = await sql<{ key: number; id: string; state: ItemState | null }>`
			select key, id,
				(select after from item_change ${nearest('up to', this.seq, 'item_key', 'key')}) as state
			from item where tenant_id = ${this.scope.tenantId} and key = any(${keyArray(keys)}) order by key
		`.execute(this.scope.db);
		await this.#learnTags(keys, links);
		return rows.map(({ key, id, state }) => {
			if (!state || state.is_deleted) return { key, id, entity: null };
			const { type, ref } = state;
			const tags = [...links.of(key)]
				.sort((a, b) => a - b)
				.map((tag) => this.#tags.get(tag))
				.filter((tag) => tag != null);
			return { key, id, entity: { id, type, ref, ...itemFieldsOf(withAllFields(state)), tags } };
		});
	}

	async #learnTags(itemKeys: number[], links: KeyGroups): Promise<void> {
		const unknown = new Set<number>();
		for (const key of itemKeys) {
			for (const tag of links.of(key)) if (!this.#tags.has(tag)) unknown.add(tag);
		}
		if (unknown.size === 0) return;
		for (const { key, id, entity } of await tagsAt(this.scope, this.seq, [...unknown])) {
			this.#tags.set(key, entity?.status === 'active' ? { id, text: entity.text } : null);
		}
	}
}
