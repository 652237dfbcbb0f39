import { spawn } from 'node:child_process';
import { constants, setPriority } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/**
 * Runs a program in the project's folder, with the project's tools on the PATH.
 * @param {string[]} command
 * @param {{ capture?: boolean, env?: Record<string, string>, yields?: boolean }} [options]
 *   One that `yields` takes only the processor time that others leave.
 * @returns {Promise<{ ok: boolean, output: string }>} The output is empty unless it was captured.
 */
export function run([program = '', ...args], { capture = false, env, yields } = {}) {
	const PATH = join(ROOT, 'node_modules', '.bin') + delimiter + process.env.PATH;
	const child = spawn(program, args, {
		cwd: ROOT,
		env: { ...process.env, PATH, ...env },
		stdio: capture ? ['ignore', 'pipe', 'pipe'] : 'inherit'
	});
	if (yields && child.pid) setPriority(child.pid, constants.priority.PRIORITY_LOW);
	let output = '';
	for (const stream of [child.stdout, child.stderr]) stream?.on('data', (text) => (output += text));
	// A terminal signals the program as well, but a service manager may signal only this process.
	const stopBoth = () => {
		child.kill();
		process.nextTick(process.exit, 1);
	};
	process.once('SIGTERM', stopBoth);
	return new Promise((resolve) => {
		child.once('error', (error) => (output += error.message));
		child.once('close', (code) => {
			process.off('SIGTERM', stopBoth);
			resolve({ ok: code === 0, output });
		});
	});
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
	console.error(message);
	process.exit(1);
}

/** npm passes on only SIGINT and SIGTERM. However else it ends, what it started must stop too. */
export function stopWithNpm() {
	if (!process.env.npm_lifecycle_event) return;
	const npm = process.ppid;
	setInterval(() => process.ppid !== npm && process.kill(process.pid, 'SIGTERM'), 500).unref();
}
