import type { Query, QueryFunction } from '@tanstack/svelte-query';
import { SvelteSet } from 'svelte/reactivity';
import { isDialogOpen } from '../actions/shortcuts';
import { isNotFound } from '../api/client';
import { queryClient } from '../query-client';
import { areRowsInUse, keepPointedRow } from '$lib/ui/rows-in-use';
import { keepPlaces } from './keep-places';

/** The first word of each query key whose answer an operation can change. Previews are left alone. */
const LIVE: unknown[] = [
	'tags',
	'items',
	'operations',
	'overview',
	'inbox',
	'proposals',
	'sources',
	'policy',
	'rules',
	'views'
];
const REST_MS = 1_000;
const LOOK_AGAIN_MS = 100;

const cache = queryClient.getQueryCache();
const outdated = new WeakSet<Query>();
const busy = new WeakSet<Query>();

/** The queries whose fresh answer is not on show, because it would move rows that are in use. */
export const heldBack = new SvelteSet<Query>();

cache.subscribe((event) => {
	const isAnswered = event.type === 'updated' && event.action.type === 'success';
	if (isAnswered || (event.type === 'observerRemoved' && !event.query.isActive()))
		heldBack.delete(event.query);
});

/** Also reads those that are still catching up, or they would be held back a moment later. */
export function showHeldBack(): Promise<void> {
	return queryClient.invalidateQueries({
		predicate: (query) => heldBack.has(query) || busy.has(query)
	});
}

/** Brings the page up to date with someone else's change. */
export function refreshQuietly(): void {
	for (const query of cache.findAll({ predicate: ({ queryKey }) => LIVE.includes(queryKey[0]) })) {
		query.invalidate();
		if (query.meta?.live === 'never') continue;
		outdated.add(query);
		if (!busy.has(query)) void keepUp(query);
	}
}

function sleep(ms: number): Promise<void> {
	return new Promise((resolve) => setTimeout(resolve, ms));
}

/** However many changes come, a query is read once a second, and a slow one half of the time. */
async function keepUp(query: Query): Promise<void> {
	busy.add(query);
	while (outdated.has(query)) {
		// A read that is under way may have begun before the change.
		if (query.isActive() && (document.hidden || isDialogOpen() || isFetching(query))) {
			await sleep(LOOK_AGAIN_MS);
			continue;
		}
		outdated.delete(query);
		query.invalidate();
		if (!query.isActive() || query.state.status !== 'success') break;
		const started = performance.now();
		await readAgain(query).catch((error) => showIfGone(query, error));
		const took = performance.now() - started;
		await sleep(Math.max(REST_MS - took, took));
	}
	busy.delete(query);
}

function isFetching({ state }: Query): boolean {
	return state.fetchStatus !== 'idle';
}

/** Beside the query, so that the page shows neither a spinner nor a failure that nobody asked for. */
async function readAgain(query: Query): Promise<void> {
	const { queryKey, meta, state } = query;
	const read = query.options.queryFn as QueryFunction;
	const { signal } = new AbortController();
	const fresh = await read({ client: queryClient, queryKey, meta, signal });
	const isOvertaken = isFetching(query) || query.state.dataUpdateCount !== state.dataUpdateCount;
	if (isOvertaken) return;

	let shown = fresh;
	if (areRowsInUse()) {
		if (typeof meta?.live !== 'function') shown = keepPlaces(state.data, fresh);
		else if (meta.live(state.data, fresh)) shown = state.data;
	}
	keepPointedRow(() => queryClient.setQueryData(queryKey, shown));
	if (shown === fresh) return;
	query.invalidate();
	if (query.isActive()) heldBack.add(query);
}

/** A page that explains a missing record learns of it from its own query. */
function showIfGone(query: Query, error: unknown): void {
	if (isNotFound(error) && query.meta?.claim)
		void queryClient.refetchQueries({ queryKey: query.queryKey, exact: true });
}
