import type { Failure } from '$lib/contract/envelope';
import { recordId } from '$lib/contract/fields';
import { OPERATION_STATUSES } from '$lib/contract/operation';
import type { Params } from '$lib/shared/api/client';
import { urlState } from '$lib/shared/navigation/url-state';
import { KINDS } from './kinds';
import { momentOf } from './time-bounds';

const FILTERS = ['tag', 'item', 'person', 'kind', 'status', 'from', 'to'] as const;

/** For reading the tag or item that a filter names. One that an undo removed is gone, but still has a history. */
export const SUBJECT = {
	variant: 'subject',
	meta: { ignore: (failure: Failure): boolean => !failure.isRetryable }
};

export function isFiltered(): boolean {
	return Object.values(filterParams()).some(Boolean);
}

export function clearFilters(): void {
	urlState.setFilter(Object.fromEntries(FILTERS.map((name) => [name, null])));
}

export function filterParams(): Params {
	return {
		tag_id: urlState.get('tag', recordId),
		item_id: urlState.get('item', recordId),
		created_by: urlState.get('person', recordId),
		kind: urlState.oneOf('kind', ['', ...Object.keys(KINDS)]),
		status: urlState.oneOf('status', ['', ...OPERATION_STATUSES]),
		from: momentOf('from', urlState.get('from')),
		to: momentOf('to', urlState.get('to'))
	};
}
