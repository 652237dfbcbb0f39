/** A reason not to start that the operator can act on. Its message is one plain sentence. */
export class StartupError extends Error {
	// The launcher and the server are separate bundles, so they match on the name.
	override name = 'StartupError';
}

export function cannotOpen(cause: unknown): StartupError {
	// A host name with several addresses fails once for each.
	const first: unknown = cause instanceof AggregateError ? cause.errors[0] : cause;
	const why = first instanceof Error ? first.message : String(first);
	return new StartupError(`The database could not be opened (${why}), so check DATABASE_URL.`, {
		cause
	});
}
