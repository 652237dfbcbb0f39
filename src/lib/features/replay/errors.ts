import type { FailureDetail } from '$lib/contract/envelope';
import { MSR_ACTIONS } from '$lib/contract/msr';
import { failureOf, showFailure } from '$lib/shared/failures/failures';

interface MsrError {
	code: string;
	message: string;
	correlationId: string;
	isRetryable: boolean;
	/** What to suggest, such as `terminate_existing_session`. */
	action?: string;
	details?: FailureDetail[];
}

export interface ErrorContext {
	operation: string;
	timestamp: Date;
	sessionId?: string;
	component: string;
}

export interface ErrorOptions {
	showToast: boolean;
	logError: boolean;
	/** When false, a call that fails gives undefined. */
	throwError: boolean;
}

export interface MsrErrorHandling {
	onError?: (error: MsrError, context: ErrorContext, options: ErrorOptions) => unknown;
	defaultOptions?: Partial<ErrorOptions>;
}

const DEFAULTS: ErrorOptions = { showToast: true, logError: false, throwError: true };

let handling: MsrErrorHandling = {};

/** Replaces the earlier configuration. `onError` hears the player's failures too. */
export function configureMsrErrorHandling(configuration: MsrErrorHandling): void {
	handling = configuration;
}

/** Tells the hook, the console and the user, as configured. Gives whether to throw. */
export async function reportMsrError(
	thrown: unknown,
	where: Omit<ErrorContext, 'timestamp'>,
	overrides: Partial<ErrorOptions>
): Promise<boolean> {
	const failure = failureOf(thrown);
	const { errorCode: code, userMessage: message, correlationId, isRetryable, details } = failure;
	const error = { code, message, correlationId, isRetryable, details, action: MSR_ACTIONS[code] };
	const context = { ...where, timestamp: new Date() };
	const { showToast, logError, throwError } = {
		...DEFAULTS,
		...handling.defaultOptions,
		...overrides
	};

	if (logError) console.error(error, context);
	if (showToast) showFailure(failure);
	try {
		await handling.onError?.(error, context, { showToast, logError, throwError });
	} catch (fault) {
		// A faulty hook must not hide the failure that it was told of.
		console.error(fault);
	}
	return throwError;
}
