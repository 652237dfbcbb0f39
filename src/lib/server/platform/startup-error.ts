/** A reason not to start that the operator can act on. Its message is one plain sentence. */
export class StartupError extends Error {
	// The launcher and the server are separate bundles, so they match on the name.
	override name = 'StartupError';
}

export function cannotOpen(cause: unknown): StartupError {
	// A host name with several addresses fails once for each.
	const first: unknown = cause instanceof AggregateError ? cause.errors[0] : cause;
	const why = first instanceof Error ? first.message : String(first);
	return new StartupError(`The database could not be opened (${why}), so ${remedyFor(why)}.`, {
		cause
	});
}

function remedyFor(why: string): string {
	if (/altnames|cert's CN/i.test(why))
		return 'give DATABASE_URL the host name that is on its certificate';
	if (/certificate (has expired|is not yet valid)/i.test(why))
		return 'renew its certificate, or check this machine’s clock';
	return /certificate/i.test(why)
		? 'name the authority that signed its certificate in DATABASE_URL, as in ?sslmode=verify-full&sslrootcert=/path/to/ca.pem'
		: 'check DATABASE_URL';
}
