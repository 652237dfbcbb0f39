import type { ClientInit, HandleClientError } from '@sveltejs/kit';
import { signInAgain } from '$lib/features/account/sign-in';
import { onSignInRequired } from '$lib/features/api/client';
import { failureOf, showFailure } from '$lib/features/api/failures';
import { pageStays, watchForLeaving } from '$lib/features/api/leaving';

async function announce(error: unknown): Promise<string> {
	// It may be a script whose download was cut off.
	await pageStays();
	const failure = failureOf(error);
	showFailure(failure);
	return failure.userMessage;
}

export const init: ClientInit = () => {
	onSignInRequired(signInAgain);
	watchForLeaving();
	addEventListener('unhandledrejection', ({ reason }) => announce(reason));
	// Notices such as a ResizeObserver's deferred delivery come without an error, and harm nothing.
	addEventListener('error', ({ error }) => error && announce(error));
};

export const handleError: HandleClientError = async ({ error, status, message }) => ({
	message: status === 404 ? message : await announce(error)
});
