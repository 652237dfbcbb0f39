import { toast } from 'svelte-sonner';
import type { Failure } from '$lib/contract/envelope';
import { isUnfinished, type Operation } from '$lib/contract/operation';
import { api } from '../api/client';
import { failureOf, showFailure } from '../failures/failures';
import ProgressToast from './ProgressToast.svelte';

const POLL_MS = 500;

export async function cancelOperation(id: string): Promise<void> {
	try {
		await api('POST /api/operations/{id}/cancel', { path: { id } });
	} catch (error) {
		showFailure(failureOf(error), () => cancelOperation(id));
	}
}

/** Polls behind a progress toast. Gives null when the operation can no longer be read. */
export async function watchUntilFinished(started: Operation): Promise<Operation | null> {
	const id = `progress ${started.id}`;
	let operation = started;
	let outage: Failure | undefined;
	try {
		while (isUnfinished(operation.status)) {
			toast.custom(ProgressToast, {
				id,
				componentProps: { operation, outage, cancel: () => cancelOperation(started.id) },
				duration: Infinity,
				dismissible: false
			});
			await new Promise((resolve) => setTimeout(resolve, outage ? 4 * POLL_MS : POLL_MS));
			try {
				operation = await api('GET /api/operations/{id}', { path: { id: started.id } });
				outage = undefined;
			} catch (error) {
				// The work outlives a restart of the server, so the watch does too.
				outage = failureOf(error);
				if (!outage.isRetryable) throw error;
			}
		}
		return operation;
	} catch (error) {
		showFailure(failureOf(error));
		return null;
	} finally {
		toast.dismiss(id);
	}
}
