import { sql, type RawBuilder } from 'kysely';
import { keyArray, type Database } from '$lib/server/platform/database';
import type { LinkChange } from './plan';

/** Told that there are thousands, the planner would read every tag rather than look these up. */
function unsized(numbers: number[]): RawBuilder<number[]> {
	return sql`(select ${keyArray(numbers)})`;
}

/** How one plan moves the usage counts of the tags whose links it names. */
export class Usage {
	/** Each count as the plan leaves it: at once for a new tag, and after `update` for the others. */
	readonly counts = new Map<number, number>();
	readonly #stored = new Map<number, { added: number; removed: number }>();

	constructor(changes: LinkChange[], newTags: ReadonlySet<number>) {
		for (const { tagKey, effect, itemKeys } of changes) {
			const added = effect === 'added' ? itemKeys.length : 0;
			if (newTags.has(tagKey)) {
				this.counts.set(tagKey, (this.counts.get(tagKey) ?? 0) + added);
				continue;
			}
			const moved = this.#stored.get(tagKey) ?? { added: 0, removed: 0 };
			this.#stored.set(tagKey, moved);
			moved.added += added;
			if (effect === 'removed') moved.removed += itemKeys.length;
		}
	}

	async update(db: Database): Promise<void> {
		if (this.#stored.size === 0) return;
		const moves = [...this.#stored.values()];
		const { rows } = await sql<{ counts: [number, number][] }>`
			with counted as (
				update tag set usage_count = usage_count + added - removed,
					last_used_at = case when added > 0 then now() else last_used_at end
				from unnest(
					${unsized([...this.#stored.keys()])},
					${unsized(moves.map(({ added }) => added))},
					${unsized(moves.map(({ removed }) => removed))}
				) as moved (tag_key, added, removed)
				where key = tag_key
				returning key, usage_count
			)
			select to_json(array_agg(array[key, usage_count])) as counts from counted`.execute(db);
		for (const [key, count] of rows[0]?.counts ?? []) this.counts.set(key, count);
	}
}
