import { toast } from 'svelte-sonner';
import type { Failure } from '$lib/contract/envelope';
import { isUnfinished, type Effect, type Operation } from '$lib/contract/operation';
import type { OperationRequest } from '$lib/contract/requests';
import { may, me } from '../account/account';
import { api, ApiError, newUuid } from '../api/client';
import { failureOf, showFailure } from '../failures/failures';
import { remember } from '../failures/remembered';
import { queryClient } from '../query-client';
import { noteWaiting } from '../sources/queries';
import DoneToast from './DoneToast.svelte';
import { followedHere } from './followed';
import { watchUntilFinished } from './watch';

const DONE_TOAST_MS = 10_000;

/** Callbacks, because Retry in the toast can succeed long after the first call has returned. */
export interface RunOptions {
	/** Return true for a refusal that the form shows by itself, in place of a toast. */
	claim?: (failure: Failure) => boolean;
	/** The server has taken the work: it is done, or goes on with a progress toast. */
	onaccepted?: (operation: Operation) => void;
	ondone?: (operation: Operation) => void;
}

/** These refusals mean that the items on show are out of date, also under a dialog. */
function catchUpWithItems(error: unknown): never {
	const code = error instanceof ApiError && error.failure.errorCode;
	if (code === 'SELECTION_GREW' || code === 'ITEM_NOT_FOUND')
		void queryClient.invalidateQueries({ queryKey: ['items'] });
	throw error;
}

export function previewOperation(request: OperationRequest, signal?: AbortSignal): Promise<Effect> {
	return api('POST /api/operations/preview', { body: request, signal }).catch(catchUpWithItems);
}

/** Resolves with the finished operation, or null when it was refused. It never rejects. */
export function runOperation(
	request: OperationRequest,
	options?: RunOptions
): Promise<Operation | null> {
	return startOperation(
		(idempotencyKey) => api('POST /api/operations', { body: request, idempotencyKey }),
		options
	);
}

/** `runOperation` for any request that answers with an operation, such as an import. */
export async function startOperation(
	send: (idempotencyKey: string) => Promise<Operation>,
	options: RunOptions = {},
	idempotencyKey: string = newUuid()
): Promise<Operation | null> {
	const addedToWaiting = noteWaiting();
	let started: Operation;
	try {
		started = await send(idempotencyKey).catch(catchUpWithItems);
	} catch (error) {
		const failure = failureOf(error);
		// The first try may have gone through, so Retry repeats its key.
		const retry = () => startOperation(send, options, idempotencyKey);
		if (options.claim?.(failure)) remember(failure);
		else showFailure(failure, retry);
		return null;
	}
	options.onaccepted?.(started);
	const finished = await followOperation(
		started,
		() => startOperation(send, options),
		addedToWaiting
	);
	if (finished?.status === 'done') options.ondone?.(finished);
	return finished;
}

/** Shows an operation's progress, then its outcome, and refreshes what is on the screen. */
async function followOperation(
	started: Operation,
	retry?: () => unknown,
	addedToWaiting = noteWaiting()
): Promise<Operation | null> {
	followedHere.add(started.id);
	const operation = isUnfinished(started.status) ? await watchUntilFinished(started) : started;
	void queryClient.invalidateQueries();
	if (operation) announce(operation, addedToWaiting(), retry);
	return operation;
}

function announce(
	operation: Operation,
	addsToWaiting: Promise<boolean>,
	retry?: () => unknown
): void {
	if (operation.status === 'failed' && operation.error) return showFailure(operation.error, retry);
	if (operation.undoes) toast.dismiss(operation.undoes);
	const show = operation.status === 'done' ? toast.success : toast.info;
	show(operation.summary, {
		id: operation.id,
		component: DoneToast,
		componentProps: {
			operation,
			addsToWaiting,
			undo: () => runOperation({ kind: 'undo', operation_id: operation.id })
		},
		duration: DONE_TOAST_MS
	});
}

/** Joins the reload that every finished operation starts, for the queries under this word. */
export function reloaded(list: string): Promise<void> {
	return queryClient.refetchQueries({ queryKey: [list], type: 'active' }, { cancelRefetch: false });
}

/** After a reload, picks up one’s own work that is still going on. */
export async function resumeOperations(): Promise<void> {
	if (!may('editor')) return;
	const params = { status: ['queued', 'running'], created_by: me().id };
	// A page that cannot reach the server says so through its own queries.
	const unfinished = await api('GET /api/operations', { params }).catch(() => null);
	for (const operation of unfinished?.data ?? []) void followOperation(operation);
}
