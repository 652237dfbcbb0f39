import { toast } from 'svelte-sonner';
import type { Failure } from '$lib/contract/envelope';
import { BROWSER_FAILURE } from '$lib/contract/support';
import { ApiError, newUuid, type Unanswered } from '../api/client';
import FailureToast from './FailureToast.svelte';
import { sendReport } from './outbox';
import { remember } from './remembered';

const MOST_REPORTS = 20;
/** How browsers say that a script could not be fetched. They give it no type of its own. */
const UNFETCHED_SCRIPT = /dynamically imported module|Importing a module script failed/;

/** The correlation ID under which each fault was reported, so that a loop reports it once. */
const reported = new Map<string, string>();

function report(error: unknown): string {
	const { message, stack } = error instanceof Error ? error : { message: `${error}`, stack: '' };
	const known = reported.get(message);
	if (known) return known;

	const correlationId = newUuid();
	if (reported.size >= MOST_REPORTS) return correlationId;
	reported.set(message, correlationId);
	void sendReport(correlationId, {
		message: message.slice(0, 1000),
		stack: stack?.slice(0, 4000),
		page: location.pathname
	});
	return correlationId;
}

/** What to tell the user about anything thrown. A fault in the page is also sent to the server. */
export function failureOf(error: unknown): Failure | Unanswered {
	if (error instanceof ApiError) return error.failure;
	if (error instanceof TypeError && UNFETCHED_SCRIPT.test(error.message)) {
		return {
			errorCode: 'NETWORK_ERROR',
			userMessage: 'Tagwright cannot be reached. Check your connection, then reload the page.',
			correlationId: newUuid(),
			attempt: error.message,
			// The browser remembers the failure until then.
			isRetryable: false
		};
	}
	return {
		...BROWSER_FAILURE,
		correlationId: report(error),
		isRetryable: false
	};
}

function toastId({ errorCode, userMessage }: Failure): string {
	return `${errorCode} ${userMessage}`;
}

/** What Retry does now, when this failure is already on show. */
export function pendingRetry(failure: Failure): (() => unknown) | undefined {
	const shown = toast.getActiveToasts().find(({ id }) => id === toastId(failure));
	return shown?.componentProps?.retry as (() => unknown) | undefined;
}

/** One toast, which stays until dismissed. The same failure again replaces it. */
export function showFailure(failure: Failure, retry?: () => unknown): void {
	// That one has a toast of its own, with the way back in.
	if (failure.errorCode === 'SIGN_IN_REQUIRED') return;
	remember(failure);
	toast.error(failure.userMessage, {
		id: toastId(failure),
		component: FailureToast,
		componentProps: { failure, retry: failure.isRetryable ? retry : undefined },
		duration: Infinity,
		important: true
	});
}

/** The message for each field at fault. A fault in `tags.2` belongs to the field `tags`. */
export function fieldErrors(failure: Failure | null | undefined): Record<string, string> {
	const errors: Record<string, string> = {};
	for (const { field, message } of failure?.details ?? []) {
		if (field && failure) errors[field.replace(/[.[].*/, '')] ??= message ?? failure.userMessage;
	}
	return errors;
}
