import type { Failure } from '$lib/contract/envelope';
import { NO_COLUMN } from '$lib/contract/import';

const PARAMETER = / \([a-z]+=[\w-]*\)/g;

/** The server's questions name the API's parameters, as in “(tags=)”. The page has controls instead. */
export function inPageTerms(failure: Failure): Failure {
	if (failure.errorCode !== 'IMPORT_UNCLEAR') return failure;
	const userMessage = failure.userMessage.replace(PARAMETER, '').replace(NO_COLUMN, 'None');
	return { ...failure, userMessage };
}
