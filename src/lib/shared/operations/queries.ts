import { keepPreviousData } from '@tanstack/svelte-query';
import { isUnfinished, type Operation } from '$lib/contract/operation';
import { isNotFound, type Params } from '../api/client';
import { apiQuery, type ApiQuery } from '../api/query';

function refreshWhileRunning(operations: (Operation | undefined)[] = []): number | false {
	return operations.some((operation) => operation && isUnfinished(operation.status)) && 1000;
}

export function operationsQuery(params: () => Params): ApiQuery<'GET /api/operations'> {
	return apiQuery('GET /api/operations', () => ({
		params: params(),
		placeholderData: keepPreviousData,
		refetchInterval: ({ state }) => !state.error && refreshWhileRunning(state.data?.data)
	}));
}

export function operationQuery(id: () => string): ApiQuery<'GET /api/operations/{id}'> {
	return apiQuery('GET /api/operations/{id}', () => ({
		path: { id: id() },
		refetchInterval: ({ state }) => !state.error && refreshWhileRunning([state.data]),
		meta: { claim: isNotFound }
	}));
}
