import { createQuery, keepPreviousData, type CreateQueryResult } from '@tanstack/svelte-query';
import type { Page, Reply } from '$lib/contract/envelope';
import type { MsrSession, MsrSettings, ReplaySource } from '$lib/contract/msr';
import { ApiError, call, type Params } from '$lib/shared/api/client';

const KEY = 'replay-admin';
const SETTINGS = '/api/msr/admin/settings';
const SESSIONS = '/api/msr/admin/sessions';
/** Sessions come and go while an administrator watches. */
const REFRESH_MS = 10_000;

async function read<Data>(path: string, source: ReplaySource, signal?: AbortSignal): Promise<Data> {
	return (await call<Reply<Data>>(`GET ${path}`, { params: { source }, signal })).data;
}

export function readSettings(source: ReplaySource): Promise<MsrSettings> {
	return read(SETTINGS, source);
}

export function settingsQuery(source: () => ReplaySource): CreateQueryResult<MsrSettings> {
	return createQuery(() => ({
		queryKey: [KEY, source(), 'settings'],
		queryFn: () => readSettings(source())
	}));
}

export function changeSettings(source: ReplaySource, change: object): Promise<unknown> {
	return call(`PUT ${SETTINGS}`, { body: change, params: { source } });
}

type ActiveCount = { active_sessions: number };

export function activeCountQuery(source: () => ReplaySource): CreateQueryResult<ActiveCount> {
	return createQuery(() => ({
		queryKey: [KEY, source(), 'active'],
		queryFn: ({ signal }) => read<ActiveCount>(`${SESSIONS}/status`, source(), signal),
		refetchInterval: REFRESH_MS
	}));
}

export function sessionsQuery(params: () => Params): CreateQueryResult<Page<MsrSession>> {
	return createQuery(() => ({
		queryKey: [KEY, 'sessions', params()],
		async queryFn({ signal }) {
			const { data, page } = await call<Page<MsrSession>>(`GET ${SESSIONS}`, {
				params: params(),
				signal
			});
			// The platform's services give an empty list as null.
			return { data: data ?? [], page };
		},
		placeholderData: keepPreviousData,
		staleTime: 0,
		refetchInterval: REFRESH_MS
	}));
}

export async function terminateSessions(source: ReplaySource, ids: string[]): Promise<void> {
	await call(`POST ${SESSIONS}/terminate`, { body: { session_ids: ids }, params: { source } });
}

/** One that is gone already counts as deleted, so a batch that failed halfway can be sent again. */
export async function deleteSessions(source: ReplaySource, ids: string[]): Promise<void> {
	for (const id of ids) {
		await call('DELETE /api/msr/session/{id}', { path: { id }, params: { source } }).catch(
			(error) => {
				const isGone = error instanceof ApiError && error.failure.errorCode === 'SESSION_NOT_FOUND';
				if (!isGone) throw error;
			}
		);
	}
}
