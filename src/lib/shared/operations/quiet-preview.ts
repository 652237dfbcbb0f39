import { createQuery, keepPreviousData, type CreateQueryResult } from '@tanstack/svelte-query';
import type { Effect } from '$lib/contract/operation';
import type { OperationRequest } from '$lib/contract/requests';
import { Settled } from '$lib/ui/settled.svelte';
import { api } from '../api/client';

/** A preview that nothing depends on, so its failure is shown nowhere. It rests with no request. */
export function quietPreview(request: () => OperationRequest | null): CreateQueryResult<Effect> {
	const typed = new Settled(() => JSON.stringify(request()));
	return createQuery(() => {
		const body: OperationRequest | null = JSON.parse(typed.value);
		return {
			queryKey: ['preview', 'quiet', body],
			queryFn: ({ signal }) => api('POST /api/operations/preview', { body: body!, signal }),
			enabled: body !== null,
			placeholderData: body ? keepPreviousData : undefined,
			gcTime: 0,
			meta: { ignore: () => true }
		};
	});
}
