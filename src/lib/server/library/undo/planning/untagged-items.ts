import { tagsOfItems } from '$lib/server/engine/changes/links';
import type { Plan } from '$lib/server/engine/changes/plan';
import type { Scope } from '$lib/server/platform/database';

/**
 * Those of these items that will have no tag, not even a retired one, once the plans are written.
 * `known` spares reading the tags of an item again.
 */
export async function untaggedAmong(
	{ db }: Scope,
	keys: number[],
	plans: Plan[],
	known: (key: number) => ReadonlySet<number> | undefined = () => undefined
): Promise<Set<number>> {
	if (keys.length === 0) return new Set();
	const stored = await tagsOfItems(
		db,
		keys.filter((key) => !known(key))
	);
	const counts = new Map(keys.map((key) => [key, (known(key) ?? stored.of(key)).size]));
	for (const { effect, itemKeys } of plans.flatMap(({ links }) => links)) {
		const step = effect === 'added' ? 1 : effect === 'removed' ? -1 : 0;
		for (const key of itemKeys) counts.set(key, (counts.get(key) ?? 0) + step);
	}
	return new Set(keys.filter((key) => !counts.get(key)));
}
