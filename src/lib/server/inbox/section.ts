import type { InboxRow } from '$lib/contract/inbox';
import type { DuplicateFinder } from '$lib/server/insight/duplicates/finder';
import type { ItemIndex } from '$lib/server/insight/item-search/item-index';
import type { Scope } from '$lib/server/platform/database';

/** How many of its items' titles a row shows. */
export const TITLES = 3;

/** What is waiting of one sort. Counting is cheap, and only the rows on a page are worked out. */
export interface Section<Row extends InboxRow> {
	total: number;
	read(range: { offset: number; limit: number }, finder: DuplicateFinder): Promise<Row[]>;
}

export type OpenSection<Row extends InboxRow> = (
	scope: Scope,
	items: ItemIndex
) => Promise<Section<Row>>;

/** For a sort whose rows are few, and must be found to be counted. */
export function sectionOf<Row extends InboxRow>(rows: Row[]): Section<Row> {
	return {
		total: rows.length,
		read: async ({ offset, limit }) => rows.slice(offset, offset + limit)
	};
}
