import type { Params } from '../api/client';
import { urlState } from '../api/url-state';

const PAGE_SIZE = 50;

/** The item list's filter, which lives in the address. */
export const itemList = {
	get filter(): { query: string; tag: string[] } {
		return { query: urlState.get('query'), tag: urlState.getAll('tag').filter(Boolean) };
	},

	get isFiltered(): boolean {
		return Object.values(itemList.filter).some((value) => value.length > 0);
	},

	get params(): Params {
		const sort = 'created_at,desc';
		return { ...itemList.filter, sort, page: urlState.pageNumber, size: PAGE_SIZE };
	},

	change(changes: Params, options?: { replace: boolean }): void {
		void urlState.set({ ...changes, page: null }, options);
	},

	clear(): void {
		itemList.change(Object.fromEntries(Object.keys(itemList.filter).map((name) => [name, null])));
	}
};
