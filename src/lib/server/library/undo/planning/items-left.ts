import { sql } from 'kysely';
import type { Plan } from '$lib/server/engine/changes/plan';
import { keyArray, selectJson, type Scope } from '$lib/server/platform/database';

/** Those of these items that will have no tag, not even a retired one, once the plans are written. */
export async function bareAmong(
	{ db }: Scope,
	keys: number[],
	plans: Plan[]
): Promise<Set<number>> {
	if (keys.length === 0) return new Set();
	const stored = await selectJson<{ key: number; count: number }>(
		db,
		sql`select item_key as key, count(*) from item__tag where item_key = any(${keyArray(keys)}) group by item_key`
	);
	const counts = new Map(stored.map(({ key, count }) => [key, count]));
	for (const { effect, itemKeys } of plans.flatMap(({ links }) => links)) {
		const step = effect === 'added' ? 1 : effect === 'removed' ? -1 : 0;
		for (const key of itemKeys) counts.set(key, (counts.get(key) ?? 0) + step);
	}
	return new Set(keys.filter((key) => !counts.get(key)));
}
