import type { Params } from '$lib/shared/api/client';
import { urlState } from '$lib/shared/navigation/url-state';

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

/** The address holds days, which mean the reader's days; the server takes moments. */
function moment(day: string, time: string): string | null {
	const date = new Date(`${day}T${time}`);
	return /^\d{4}-\d\d-\d\d$/.test(day) ? date.toJSON() : null;
}

export function filterParams(): Params {
	return {
		tag_id: urlState.get('tag'),
		item_id: urlState.get('item'),
		created_by: urlState.get('person'),
		kind: urlState.get('kind'),
		status: urlState.get('status'),
		from: moment(urlState.get('from'), '00:00:00'),
		to: moment(urlState.get('to'), '23:59:59.999')
	};
}
