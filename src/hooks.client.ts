import type { ClientInit, HandleClientError } from '@sveltejs/kit';
import { onSignInRequired } from '$lib/shared/api/client';
import { pageStays, watchForLeaving } from '$lib/shared/api/leaving';
import { failureOf, showFailure } from '$lib/shared/failures/failures';
import { signInAgain } from '$lib/shell/sign-in/sign-in';
import { dropRepeatedPresses } from '$lib/ui/submit';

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
	dropRepeatedPresses();
	addEventListener('unhandledrejection', ({ reason }) => announce(reason));
	// Notices such as a ResizeObserver's deferred delivery come without an error, and harm nothing.
	addEventListener('error', ({ error }) => error && announce(error));
};

export const handleError: HandleClientError = async ({ error, status, message }) => ({
	message: status === 404 ? message : await announce(error)
});
