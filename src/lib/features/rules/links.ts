import { SEARCHES } from '$lib/contract/item-filter';
import type { RuleFilter } from '$lib/contract/rule';
import { withParams } from '$lib/shared/api/client';

export function changedItemsHref(ruleId: string): string {
	return withParams('/aoh/items', { rule_id: ruleId, include_archived: true });
}

/** Nothing for a filter that the Items page cannot apply whole, since it would list too many. */
export function matchesHref(when: RuleFilter): string | undefined {
	const isTooFine = when.ref || SEARCHES.filter((search) => when[search]).length > 1;
	return isTooFine ? undefined : withParams('/aoh/items', when);
}
