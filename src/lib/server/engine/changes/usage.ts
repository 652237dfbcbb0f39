import { sql } from 'kysely';
import { opaqueKeyArray, type Database } from '$lib/server/platform/database';
import { preparedIfFew } from '$lib/server/platform/prepared';
import type { TagState } from '$lib/server/platform/tables';
import type { LinkChange } from './plan';
import type { Edit } from './states';

/** How one plan moves the usage counts of the tags whose links it names. */
export class Usage {
	/** Each count as the plan leaves it: at once for a tag that comes or goes, else after `update`. */
	readonly counts = new Map<number, number>();
	readonly #stored = new Map<number, { added: number; removed: number }>();

	constructor(changes: LinkChange[], edits: Edit<TagState>[]) {
		const newTags = new Set(edits.filter(({ before }) => !before).map(({ key }) => key));
		const removedTags = new Set(
			edits.filter(({ after }) => after.status === 'removed').map(({ key }) => key)
		);
		for (const { tagKey, effect, itemKeys } of changes) {
			const added = effect === 'added' ? itemKeys.length : 0;
			if (newTags.has(tagKey) || removedTags.has(tagKey)) {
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
					${opaqueKeyArray([...this.#stored.keys()])},
					${opaqueKeyArray(moves.map(({ added }) => added))},
					${opaqueKeyArray(moves.map(({ removed }) => removed))}
				) as moved (tag_key, added, removed)
				where key = tag_key
				returning key, usage_count
			)
			select to_json(array_agg(array[key, usage_count])) as counts from counted
			${preparedIfFew(moves)}`.execute(db);
		for (const [key, count] of rows[0]?.counts ?? []) this.counts.set(key, count);
	}
}
