import { createQuery, keepPreviousData, type CreateQueryResult } from '@tanstack/svelte-query';
import type { Page } from '$lib/contract/envelope';
import { isUnfinished, type Operation } from '$lib/contract/operation';
import { api, type Params } from '../api/client';

function refreshWhileRunning(operations: (Operation | undefined)[] = []): number | false {
	return operations.some((operation) => operation && isUnfinished(operation.status)) && 1000;
}

export function operationsQuery(params: () => Params): CreateQueryResult<Page<Operation>> {
	return createQuery(() => ({
		queryKey: ['history', 'list', params()],
		queryFn: ({ signal }) => api('GET /api/operations', { params: params(), signal }),
		placeholderData: keepPreviousData,
		refetchInterval: ({ state }) => !state.error && refreshWhileRunning(state.data?.data)
	}));
}

export function operationQuery(id: () => string): CreateQueryResult<Operation> {
	return createQuery(() => ({
		queryKey: ['history', 'operation', id()],
		queryFn: ({ signal }) => api('GET /api/operations/{id}', { path: { id: id() }, signal }),
		refetchInterval: ({ state }) => !state.error && refreshWhileRunning([state.data]),
		meta: { claim: ({ errorCode }) => errorCode === 'OPERATION_NOT_FOUND' }
	}));
}
