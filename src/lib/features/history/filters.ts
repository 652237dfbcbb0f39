import type { Params } from '$lib/shared/api/client';
import { urlState } from '$lib/shared/navigation/url-state';
import { momentOf } from './time-bounds';

const FILTERS = ['tag', 'item', 'person', 'kind', 'status', 'from', 'to'] as const;

export function isFiltered(): boolean {
	return FILTERS.some((name) => urlState.get(name));
}

export function setFilter(name: (typeof FILTERS)[number], value: string | null): void {
	void urlState.set({ [name]: value, page: null });
}

export function clearFilters(): void {
	void urlState.set(Object.fromEntries([...FILTERS, 'page'].map((name) => [name, null])));
}

export function filterParams(): Params {
	return {
		tag_id: urlState.get('tag'),
		item_id: urlState.get('item'),
		created_by: urlState.get('person'),
		kind: urlState.get('kind'),
		status: urlState.get('status'),
		from: momentOf('from', urlState.get('from')),
		to: momentOf('to', urlState.get('to'))
	};
}
