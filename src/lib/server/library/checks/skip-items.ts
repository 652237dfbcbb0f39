import type { SkipReason } from '$lib/contract/operation';
import { CHANGES, type Plan } from '$lib/server/engine/changes/plan';

/** Leaves these items with the tags that they have, and undeleted. */
export function skipItems(plan: Plan, reason: SkipReason, keys: ReadonlySet<number>): void {
	if (keys.size === 0) return;
	const added = plan.addedTags;
	const isOpen = (key: number): boolean => !keys.has(key);
	plan.dropLinks((_, item) => keys.has(item), CHANGES);
	for (const [name, claim] of plan.claims) {
		claim.itemKeys = claim.itemKeys.filter(isOpen);
		if (claim.itemKeys.length === 0) plan.claims.delete(name);
	}
	for (const entry of plan.replacements) entry.itemKeys = entry.itemKeys.filter(isOpen);
	plan.items = plan.items.filter(({ key, after }) => isOpen(key) || !after.is_deleted);
	for (const key of keys) plan.switched.delete(key);
	plan.dropUnusedNewTags(added);
	plan.skip(reason, keys);
}
