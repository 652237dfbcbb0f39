import { certificateRemedy } from './certificate';

/** A reason not to start that the operator can act on. Its message is one plain sentence. */
export class StartupError extends Error {
	// The launcher and the server are separate bundles, so they match on the name.
	override name = 'StartupError';
}

export function cannotOpen(cause: unknown): StartupError {
	// A host name with several addresses fails once for each.
	const first: unknown = cause instanceof AggregateError ? cause.errors[0] : cause;
	const why = first instanceof Error ? first.message : String(first);
	return new StartupError(`The database could not be opened (${why}), so ${remedyFor(first)}.`, {
		cause
	});
}

function remedyFor(error: unknown): string {
	// The driver opens no files but these.
	if (error instanceof Error && 'syscall' in error && error.syscall === 'open')
		return 'check the paths that DATABASE_URL gives as sslrootcert, sslcert or sslkey';
	return certificateRemedy(error) ?? 'check DATABASE_URL';
}
