/** Ends the process with the command. A fault that the operator can mend is one plain sentence. */
export async function exitAfter(command: () => Promise<void> | void): Promise<never> {
	try {
		await command();
	} catch (error) {
		console.error(error instanceof Error && error.name === 'StartupError' ? error.message : error);
		process.exit(1);
	}
	process.exit(0);
}
