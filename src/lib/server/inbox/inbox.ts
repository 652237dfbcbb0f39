import type { Page } from '$lib/contract/envelope';
import type { InboxCount, InboxRow, InboxSort, RowOfSort } from '$lib/contract/inbox';
import type { DuplicateFinder } from '$lib/server/insight/duplicates/finder';
import type { ItemIndex } from '$lib/server/insight/item-search/item-index';
import type { Scope } from '$lib/server/platform/database';
import { pageOf, type Paging } from '$lib/server/platform/paging';
import { brokenGroups } from './group-breaches';
import { newTags } from './new-tags';
import { openProposals } from './proposals';
import { retiredNames } from './retired-names';
import { stoppedRules } from './rules';
import type { OpenSection, Section } from './section';
import { troubledSources } from './sources';

/** In the inbox's order: what stops work comes before what only wants a decision. */
const SECTIONS: { [Sort in InboxSort]: OpenSection<RowOfSort<Sort>> } = {
	source: troubledSources,
	rule: stoppedRules,
	proposal: openProposals,
	retired_in_use: retiredNames,
	new_tag: newTags,
	group_breach: brokenGroups
};

export async function listInbox(
	scope: Scope,
	finder: DuplicateFinder,
	items: ItemIndex,
	paging: Paging
): Promise<Page<InboxRow>> {
	const rows: InboxRow[] = [];
	let total = 0;
	for (const [, section] of await openSections(scope, items)) {
		const offset = Math.max(0, paging.offset - total);
		const limit = Math.min(paging.size - rows.length, section.total - offset);
		if (limit > 0) rows.push(...(await section.read({ offset, limit }, finder)));
		total += section.total;
	}
	return pageOf(rows, paging, total);
}

export async function countInbox(scope: Scope, items: ItemIndex): Promise<InboxCount> {
	const counts = (await openSections(scope, items)).map(
		([sort, { total }]) => [sort, total] as const
	);
	return {
		total: counts.reduce((sum, [, total]) => sum + total, 0),
		by_sort: Object.fromEntries(counts) as InboxCount['by_sort']
	};
}

function openSections(scope: Scope, items: ItemIndex): Promise<[string, Section<InboxRow>][]> {
	return Promise.all(
		Object.entries(SECTIONS).map(async ([sort, open]) => [sort, await open(scope, items)])
	);
}
