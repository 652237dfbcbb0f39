import type { KeyGroups } from '$lib/server/engine/changes/links';
import type { Plan } from '$lib/server/engine/changes/plan';
import type { BulkTag } from './stored-tags';
import { transferLinks } from './transfer-links';

/** Retired tags keep their links, hidden, so that a restore brings them back. A replacement gets their items. */
export function planRetirement(
	plan: Plan,
	itemsByTag: KeyGroups,
	tags: BulkTag[],
	replacement?: { key: number }
): void {
	for (const tag of tags) {
		plan.editTag(tag, { status: 'retired', successor_key: replacement?.key ?? null });
		if (replacement) plan.joins.set(tag.key, replacement.key);
	}
	if (replacement) transferLinks(plan, itemsByTag, tags, replacement);
}
