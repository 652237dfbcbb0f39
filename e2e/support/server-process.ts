import { once } from 'node:events';
import {
	BUILT_COMMAND,
	runCommand,
	type Environment,
	type RunningCommand
} from '../../tests/support/command';

const REOPEN = new URL('reopen.js', import.meta.url).href;
/** No test's server does enough to repay an optimising compiler. */
const FLAGS = ['--no-opt', '--single-threaded-gc'];
const COMMAND = [process.execPath, ...FLAGS, '--import', REOPEN, BUILT_COMMAND];

const idle: ServerProcess[] = [];

/**
 * The built command, serving one test. Afterwards it closes its Application and waits for the
 * worker's next test, for which it opens a new one, with other settings and another store.
 */
export class ServerProcess {
	private constructor(
		private run: RunningCommand,
		private settings: Environment,
		private firstLine = 0
	) {}

	/** One that asks for an address is always a new process, since that is chosen at the start. */
	static async start(settings: Environment): Promise<ServerProcess> {
		const run = settings.PORT || settings.HOST || settings.ORIGIN ? undefined : idle.pop()?.run;
		if (!run) {
			const stdio = ['pipe', 'pipe', 'pipe', 'ipc'] as const;
			return new ServerProcess(runCommand(settings, COMMAND, { stdio: [...stdio] }), settings);
		}
		const reused = new ServerProcess(run, settings, run.lines.length);
		await reused.#ask('open');
		return reused;
	}

	get address(): Promise<string> {
		return this.run.address;
	}

	get lines(): string[] {
		return this.run.lines.slice(this.firstLine);
	}

	async #ask(step: 'open' | 'close'): Promise<void> {
		const { child, ended } = this.run;
		child.send({ step, settings: this.settings });
		const outcome = await Promise.race([once(child, 'message'), ended]);
		if ('errors' in outcome) throw new Error(`Tagwright did not ${step}: ${outcome.errors}`);
	}

	async stop(signal?: NodeJS.Signals): Promise<void> {
		await this.run.stop(signal);
	}

	async release(): Promise<void> {
		if (!this.run.child.connected) return;
		if (this.settings.HOST || this.settings.ORIGIN) return this.stop('SIGKILL');
		await this.#ask('close');
		idle.push(this);
	}
}
