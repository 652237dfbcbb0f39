import { createQuery, keepPreviousData, type CreateQueryResult } from '@tanstack/svelte-query';
import type { Page } from '$lib/contract/envelope';
import type { MsrSession, MsrSettings, ReplaySource } from '$lib/contract/msr';
import { api, ApiError, type Params } from '$lib/shared/api/client';
import { queryClient } from '$lib/shared/query-client';

const KEY = 'replay-admin';
const SETTINGS = '/api/msr/admin/settings';
const SESSIONS = '/api/msr/admin/sessions';
/** Sessions come and go while an administrator watches. */
const REFRESH_MS = 10_000;

export function sourcesQuery(): CreateQueryResult<ReplaySource[]> {
	return createQuery(() => ({
		queryKey: [KEY, 'sources'],
		queryFn: ({ signal }) => api.get<ReplaySource[]>('/api/msr/sources', { signal }),
		staleTime: Infinity
	}));
}

export function readSettings(source: ReplaySource): Promise<MsrSettings> {
	return api.get(SETTINGS, { params: { source } });
}

export function settingsQuery(source: () => ReplaySource): CreateQueryResult<MsrSettings> {
	return createQuery(() => ({
		queryKey: [KEY, source(), 'settings'],
		queryFn: () => readSettings(source())
	}));
}

export function changeSettings(source: ReplaySource, change: object): Promise<unknown> {
	return api.put(SETTINGS, change, { params: { source } });
}

export function activeCountQuery(
	source: () => ReplaySource
): CreateQueryResult<{ active_sessions: number }> {
	return createQuery(() => ({
		queryKey: [KEY, source(), 'active'],
		queryFn: ({ signal }) =>
			api.get(`${SESSIONS}/status`, { params: { source: source() }, signal }),
		refetchInterval: REFRESH_MS
	}));
}

export function sessionsQuery(params: () => Params): CreateQueryResult<Page<MsrSession>> {
	return createQuery(() => ({
		queryKey: [KEY, 'sessions', params()],
		async queryFn({ signal }) {
			const { data, page } = await api.page<MsrSession>(SESSIONS, { params: params(), signal });
			// The platform's services give an empty list as null.
			return { data: data ?? [], page };
		},
		placeholderData: keepPreviousData,
		staleTime: 0,
		refetchInterval: REFRESH_MS
	}));
}

export async function terminateSessions(source: ReplaySource, ids: string[]): Promise<void> {
	await api.post(`${SESSIONS}/terminate`, { session_ids: ids }, { params: { source } });
}

/** One that is gone already counts as deleted, so a batch that failed halfway can be sent again. */
export async function deleteSessions(source: ReplaySource, ids: string[]): Promise<void> {
	for (const id of ids) {
		await api
			.delete(`/api/msr/session/${encodeURIComponent(id)}`, { params: { source } })
			.catch((error) => {
				const isGone = error instanceof ApiError && error.failure.errorCode === 'SESSION_NOT_FOUND';
				if (!isGone) throw error;
			});
	}
}

/** The player's range depends on the settings too, so nothing that was read is kept. */
export function refresh(): Promise<void> {
	return queryClient.invalidateQueries();
}
