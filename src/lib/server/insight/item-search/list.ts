import type { Page } from '$lib/contract/envelope';
import type { Item, ItemSort } from '$lib/contract/item';
import type { ItemFilter } from '$lib/contract/item-filter';
import { matchesFilter } from '$lib/server/library/items/filter';
import { presentItems } from '$lib/server/library/items/present';
import { pageOf, type Paging, type Sort } from '$lib/server/platform/paging';
import type { IndexedScope } from './item-index';
import type { Matches } from './matches';
import { isAmongFew, search } from './search';

/** Keys are handed out in order of creation. */
const SORT_COLUMNS = {
	created_at: 'key',
	updated_at: 'updated_at',
	title: 'sort_key',
	ref: 'ref',
	type: 'type'
} as const satisfies Record<ItemSort, string>;

export async function listItems(
	scope: IndexedScope,
	filter: ItemFilter,
	sorts: Sort<ItemSort>[],
	paging: Paging
): Promise<Page<Item>> {
	const matches = await search(scope, { filter });
	const [first] = sorts;
	const keys =
		first?.field === 'created_at'
			? pageByAge(matches, first.direction, paging)
			: await sortedPage(scope, filter, matches, sorts, paging);
	return pageOf(await presentItems(scope, keys), paging, matches.size);
}

function pageByAge(matches: Matches, direction: 'asc' | 'desc', paging: Paging): number[] {
	const { offset, size } = paging;
	if (direction === 'asc') return matches.keys(offset, offset + size);
	return matches.keys(matches.size - offset - size, matches.size - offset).reverse();
}

async function sortedPage(
	scope: IndexedScope,
	filter: ItemFilter,
	matches: Matches,
	sorts: Sort<ItemSort>[],
	{ offset, size }: Paging
): Promise<number[]> {
	let ordered = scope.db
		.selectFrom('item')
		.select('key')
		.where(isAmongFew(scope, matches) ?? (await matchesFilter(scope, filter)));
	for (const { field, direction } of sorts)
		ordered = ordered.orderBy(SORT_COLUMNS[field], direction);
	const rows = await ordered.orderBy('key').limit(size).offset(offset).execute();
	return rows.map(({ key }) => key);
}
