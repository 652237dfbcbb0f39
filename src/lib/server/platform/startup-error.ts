/** A reason not to start that the operator can act on. Its message is one plain sentence. */
export class StartupError extends Error {
	// The launcher and the server are separate bundles, so they match on the name.
	override name = 'StartupError';
}
