import { parseArgs, type ParseArgsConfig } from 'node:util';
import { CommandError, EXIT } from './exit';

const REDRAW_MS = 100;
/** Into a log, progress goes a line at a time, and seldom. */
const LOG_MS = 2_000;
/** One Ctrl+C can arrive twice: from the terminal and from npm. */
const ECHO_MS = 500;
const CLEAR_LINE = '\r\x1b[K';

export function misuse(command: string, problem: string): CommandError {
	return new CommandError(`${problem}; see tagwright ${command} --help.`, EXIT.misused);
}

export function readArguments<Config extends ParseArgsConfig>(
	command: string,
	config: Config
): ReturnType<typeof parseArgs<Config>> {
	try {
		return parseArgs(config);
	} catch (error) {
		throw misuse(command, (error as Error).message.replace(/\.(\s.*)?$/s, ''));
	}
}

/** Names come from files, and must not be able to steer the terminal. */
export function printable(text: string): string {
	return text.replace(/\p{Cc}/gu, ' ');
}

/** Resolves once the lines are out, because ending the process would cut a long report short. */
export function print(stream: NodeJS.WriteStream, lines: string[]): Promise<void> {
	const text = lines.map((line) => `${printable(line)}\n`).join('');
	return new Promise((resolve) => stream.once('error', resolve).write(text, () => resolve()));
}

export function megabytes(bytes: number): string {
	return `${(bytes / 1024 / 1024).toFixed(1)} MB`;
}

export function fileError(verb: 'read' | 'written', path: string, error: unknown): CommandError {
	const why = (error as Error).message.replace(/^E[A-Z]+: ([^,]+).*/s, '$1');
	return new CommandError(`${path} cannot be ${verb} (${why}).`);
}

/** One line on standard error, which a terminal redraws. */
export class Progress {
	#shownAt = process.stderr.isTTY ? 0 : Date.now();

	update(text: string): void {
		if (Date.now() - this.#shownAt >= (process.stderr.isTTY ? REDRAW_MS : LOG_MS)) this.show(text);
	}

	/** For a new stage, which is never skipped. */
	show(text: string): void {
		this.#shownAt = Date.now();
		process.stderr.write(process.stderr.isTTY ? CLEAR_LINE + text : `${text}\n`);
	}

	clear(): void {
		if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
	}
}

/** The first Ctrl+C aborts the signal. Another ends the process, with these last words. */
export function interruption(lastWords: string): AbortSignal {
	const controller = new AbortController();
	let firstAt = Infinity;
	for (const signal of ['SIGINT', 'SIGTERM']) {
		process.on(signal, () => {
			firstAt = Math.min(firstAt, Date.now());
			controller.abort();
			if (Date.now() - firstAt < ECHO_MS) return;
			console.error(`\n${lastWords}`);
			process.exit(EXIT.interrupted);
		});
	}
	return controller.signal;
}
