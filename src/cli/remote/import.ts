import { open } from 'node:fs/promises';
import { basename } from 'node:path';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ImportPreview } from '../../lib/contract/import';
import { isUnfinished, type Operation } from '../../lib/contract/operation';
import { counted } from '../../lib/contract/wording';
import { CommandError, EXIT } from '../exit';
import { ConsoleClient, NoAnswer, Refusal, type Call } from './client';
import { IMPORT_HELP, IMPORT_OPTIONS } from './import-options';
import { describeOmissions, describePreview, withOptionHint } from './import-report';
import * as terminal from '../terminal';

const POLL_MS = 250;
/** An import resumes after a restart of the console, so the command waits for one. */
const OUTAGE_MS = 60_000;
const UNKNOWN_END = 'The import may still be running; see the History page.';

export async function importCommand(args: string[]): Promise<number | void> {
	const config = { args, options: IMPORT_OPTIONS, allowPositionals: true } as const;
	const { values, positionals } = terminal.readArguments('import', config);
	const { help, url, 'token-file': tokenFile, 'dry-run': dry_run, link, ...layout } = values;
	if (help) return console.log(IMPORT_HELP);
	const [path, ...others] = positionals;
	if (!path || others.length > 0) throw terminal.misuse('import', 'Name one file to import');

	const run = new ImportRun(new ConsoleClient(url, tokenFile));
	const params = {
		...layout,
		url: link,
		dry_run,
		filename: path === '-' ? undefined : basename(path)
	};
	const outcome = await run.perform(path, params).finally(() => run.progress.clear());
	const isPreview = 'layout' in outcome;
	const effect = isPreview ? outcome : outcome.result;
	await terminal.print(
		process.stdout,
		isPreview
			? describePreview(outcome)
			: [outcome.summary, `Review or undo it at ${run.client.address}/aoh/history/${outcome.id}`]
	);
	if (effect) await terminal.print(process.stderr, describeOmissions(effect));
	return effect?.report?.rows_rejected ? EXIT.rowsRejected : EXIT.done;
}

async function openFile(path: string): Promise<{ source: Readable; size?: number }> {
	if (path === '-') return { source: process.stdin };
	const file = await open(path);
	const facts = await file.stat();
	return { source: file.createReadStream(), size: facts.isFile() ? facts.size : undefined };
}

class ImportRun {
	readonly progress = new terminal.Progress();
	readonly #interrupted = terminal.interruption(UNKNOWN_END);
	#isSent = false;

	constructor(readonly client: ConsoleClient) {}

	async perform(path: string, params: Call['params']): Promise<Operation | ImportPreview> {
		const answer = await this.#upload(path, params);
		if ('layout' in answer) return answer;
		const operation = await this.#follow(answer);
		if (operation.error) throw new Refusal(operation.error);
		if (operation.status === 'cancelled') throw cancelled();
		if (this.#interrupted.aborted) {
			this.progress.clear();
			console.error('The import finished before it could be cancelled.');
		}
		return operation;
	}

	async #upload(path: string, params: Call['params']): Promise<Operation | ImportPreview> {
		const hangUp = new AbortController();
		const mayHaveStarted = (): boolean => this.#isSent && !params?.dry_run;
		this.#interrupted.addEventListener('abort', () => {
			// Once the console has the whole file, hanging up would not stop it.
			if (mayHaveStarted()) this.progress.show('Cancelling…');
			else hangUp.abort();
		});
		try {
			const { source, size } = await openFile(path);
			return await this.client.data('POST', '/api/imports', {
				params,
				headers: {
					'content-type': 'application/octet-stream',
					...(size && { 'content-length': size })
				},
				body: Readable.from(this.#counting(source, size), { objectMode: false }),
				signal: hangUp.signal
			});
		} catch (error) {
			if (hangUp.signal.aborted) throw cancelled();
			if (error instanceof Refusal) throw withOptionHint(error);
			if (error instanceof NoAnswer && error.wasReached && mayHaveStarted()) {
				throw new CommandError(`${error.message} ${UNKNOWN_END}`);
			}
			throw error instanceof CommandError ? error : terminal.fileError('read', path, error);
		}
	}

	async *#counting(source: Readable, size: number | undefined): AsyncGenerator<Buffer> {
		const total = size ? ` of ${terminal.megabytes(size)}` : '';
		let sent = 0;
		for await (const chunk of source) {
			sent += chunk.length;
			this.#isSent = sent === size;
			this.progress.update(`Sending ${terminal.megabytes(sent)}${total}`);
			yield chunk;
		}
		this.#isSent = true;
		this.progress.show('Checking the file…');
	}

	async #follow(operation: Operation): Promise<Operation> {
		const path = `/api/operations/${operation.id}`;
		let heardAt = Date.now();
		while (isUnfinished(operation.status)) {
			const { done, total } = operation.progress;
			const verb = this.#interrupted.aborted ? 'Cancelling' : 'Importing';
			this.progress.update(`${verb}: ${done.toLocaleString('en')} of ${counted(total, 'record')}`);
			try {
				const mustCancel = this.#interrupted.aborted && !operation.cancel_requested;
				if (!mustCancel) await sleep(POLL_MS);
				operation = await (mustCancel ? this.#cancel(path) : this.client.data('GET', path));
				heardAt = Date.now();
			} catch (error) {
				const mayPass = error instanceof NoAnswer || (error as Refusal).failure?.isRetryable;
				if (!mayPass || Date.now() - heardAt > OUTAGE_MS) {
					throw new CommandError(`${(error as Error).message} ${UNKNOWN_END}`);
				}
				await sleep(POLL_MS);
			}
		}
		return operation;
	}

	async #cancel(path: string): Promise<Operation> {
		try {
			return await this.client.data('POST', `${path}/cancel`);
		} catch (error) {
			const isTooLate = (error as Refusal).failure?.errorCode === 'OPERATION_FINISHED';
			if (!isTooLate) throw error;
			return this.client.data('GET', path);
		}
	}
}

function cancelled(): CommandError {
	return new CommandError('The import was cancelled, and nothing was changed.', EXIT.interrupted);
}
