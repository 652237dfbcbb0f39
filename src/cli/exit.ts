export const EXIT = { done: 0, failed: 1, misused: 2, rowsRejected: 3, interrupted: 130 } as const;

/** A failure that one plain sentence explains. */
export class CommandError extends Error {
	constructor(
		message: string,
		readonly exitCode: number = EXIT.failed
	) {
		super(message);
	}
}

/** Ends the process with the command. A fault that the operator can mend is one plain sentence. */
export async function exitAfter(command: () => Promise<number | void> | void): Promise<never> {
	let code: number;
	try {
		code = (await command()) ?? EXIT.done;
	} catch (error) {
		const isPlain =
			error instanceof CommandError || (error instanceof Error && error.name === 'StartupError');
		console.error(isPlain ? error.message : error);
		code = error instanceof CommandError ? error.exitCode : EXIT.failed;
	}
	process.exit(code);
}
