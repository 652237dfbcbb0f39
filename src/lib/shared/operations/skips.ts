import type { Effect } from '$lib/contract/operation';
import { counted } from '$lib/contract/wording';

/** "2 items and 1 tag", or '' when nothing is skipped. */
export function skippedInWords({ items_skipped, tags_skipped = 0 }: Effect): string {
	return Object.entries({ item: items_skipped, tag: tags_skipped })
		.flatMap(([noun, count]) => (count > 0 ? counted(count, noun) : []))
		.join(' and ');
}
