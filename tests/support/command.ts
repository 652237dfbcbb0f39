import { spawn, type ChildProcessWithoutNullStreams, type SpawnOptions } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

export type Environment = Record<string, string | undefined>;
export type RunningCommand = ReturnType<typeof runCommand>;

export const BUILT_COMMAND = fileURLToPath(new URL('../../build/cli.js', import.meta.url));

/** Runs the built `tagwright` command on a free port, blind to the settings of the caller's shell. */
export function runCommand(
	settings: Environment,
	[program, ...args]: string[] = [process.execPath, BUILT_COMMAND],
	options: SpawnOptions = {}
) {
	const { PATH, HOME, TMPDIR } = process.env;
	const child = spawn(program, args, {
		...options,
		env: { PATH, HOME, TMPDIR, PORT: '0', ...settings }
	}) as ChildProcessWithoutNullStreams;
	const lines: string[] = [];
	let errors = '';
	child.stderr.on('data', (text) => (errors += text));

	const ended = new Promise<{ code: number | null; errors: string }>((resolve) =>
		child.once('close', (code) => resolve({ code, errors }))
	);
	const address = new Promise<string>((resolve, reject) => {
		createInterface(child.stdout).on('line', (line) => {
			lines.push(line);
			const announced = /^Tagwright is running at (\S+)/.exec(line);
			if (announced) resolve(announced[1]);
		});
		ended.then(() => reject(new Error(`Tagwright did not start: ${errors}`)));
	});
	// Tests of a refused start never ask for the address.
	address.catch(() => {});

	return {
		child,
		pid: child.pid!,
		/** What it has written to standard output so far. */
		lines,
		address,
		ended,
		stop(signal: NodeJS.Signals = 'SIGTERM') {
			child.kill(signal);
			return ended;
		}
	};
}
