import { recordId } from '$lib/contract/fields';
import type { Params } from '$lib/shared/api/client';
import { urlState } from '$lib/shared/navigation/url-state';

const PAGE_SIZE = 25;

export const STATUSES = [
	{ value: '', label: 'All' },
	{ value: 'ACTIVE', label: 'Active' },
	{ value: 'INACTIVE', label: 'Ended' }
] as const;

const SORT_FIELDS = ['last_seen_at', 'created_at', 'status', 'user_id'] as const;
const ORDERS = SORT_FIELDS.flatMap((field) => [`${field},desc`, `${field},asc`]);
export type SortField = (typeof SORT_FIELDS)[number];

/** The session list's filters and order, which live in the address. */
export const sessionList = {
	get status(): (typeof STATUSES)[number]['value'] {
		return urlState.oneOf('status', STATUSES);
	},

	get tenant(): string {
		return urlState.get('tenant', recordId);
	},

	get sort(): string {
		return urlState.oneOf('sort', ORDERS);
	},

	get params(): Params {
		const { status, tenant, sort } = sessionList;
		return { status, tenant_id: tenant, sort, page: urlState.pageNumber, size: PAGE_SIZE };
	},

	/** Times start with the latest, and sorting by the same field again turns the order round. */
	sortBy(field: SortField): void {
		const [first, second] = field.endsWith('_at') ? ['desc', 'asc'] : ['asc', 'desc'];
		const direction = sessionList.sort === `${field},${first}` ? second : first;
		urlState.setFilter({ sort: `${field},${direction}` });
	}
};
