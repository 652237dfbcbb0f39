import type { Effect } from '$lib/contract/operation';
import { isAnyKey, type Database } from '$lib/server/platform/database';
import { VISIBLE_EFFECTS } from './effect';
import type { Plan } from './plan';

const SAMPLE_SIZE = 5;

/** The newest few of the items whose tags a checked plan changes, or that its rules change. */
export async function sampleChangedItems(
	db: Database,
	plan: Plan
): Promise<Effect['sample_items']> {
	const plans = plan.byRules ? [plan, plan.byRules] : [plan];
	const skipped = plans.flatMap((each) => [...each.skipped.values()]);
	const changed = new Set<number>();
	for (const { effect, itemKeys } of plans.flatMap(({ links }) => links))
		if (VISIBLE_EFFECTS.includes(effect)) for (const key of itemKeys) changed.add(key);
	for (const keys of skipped) for (const key of keys) changed.delete(key);
	if (changed.size === 0) return undefined;
	const newest = [...Int32Array.from(changed).sort().subarray(-SAMPLE_SIZE)];
	return db
		.selectFrom('item')
		.select(['id', 'ref', 'title'])
		.where(isAnyKey('key', newest))
		.orderBy('key', 'desc')
		.execute();
}
