import { open } from 'node:fs/promises';
import { basename } from 'node:path';
import { Readable } from 'node:stream';
import type { ImportPreview, Operation } from '../../lib/contract/operation';
import { CommandError, EXIT } from '../exit';
import { ConsoleClient, Refusal, type Params } from './client';
import { IMPORT_HELP, IMPORT_OPTIONS, importParams } from './import-options';
import { describeOmissions, describePreview, withOptionHint } from './import-report';
import { describeRuleEffects } from './rule-report';
import { pullExitCode, pullOmissions } from './source-report';
import { Watch, type Work } from './watch';
import * as terminal from '../terminal';

const IMPORT: Work = {
	noun: 'import',
	verb: 'Importing',
	unit: 'record',
	whenCancelled: 'The import was cancelled, and nothing was changed.'
};

export async function importCommand(args: string[]): Promise<number | void> {
	const config = { args, options: IMPORT_OPTIONS, allowPositionals: true } as const;
	const { values, positionals } = terminal.readArguments('import', config);
	const { help, url, 'token-file': tokenFile, link, ...others } = values;
	if (help) return console.log(IMPORT_HELP);
	const [path] = positionals;
	if (!path || positionals.length > 1) throw terminal.misuse('import', 'Name one file to import');

	const given = importParams(others);
	const params = {
		...given,
		url: link,
		filename: path === '-' ? undefined : basename(path)
	};
	const watch = new Watch(new ConsoleClient(url, tokenFile), IMPORT);
	const outcome = await new ImportRun(watch)
		.perform(path, params)
		.finally(() => watch.progress.clear());
	const isPreview = 'layout' in outcome;
	const effect = isPreview ? outcome : outcome.result;
	await terminal.print(
		process.stdout,
		isPreview
			? describePreview(outcome)
			: [
					outcome.summary,
					...describeRuleEffects(effect, true),
					`Review or undo it at ${watch.pageOf(outcome)}`
				]
	);
	if (!effect) return;
	await terminal.print(process.stderr, [...describeOmissions(effect), ...pullOmissions(effect)]);
	const code = pullExitCode(effect, !!given.confirm_deletions);
	return effect.report?.rows_rejected ? EXIT.rowsRejected : code;
}

async function openFile(path: string): Promise<{ source: Readable; size?: number }> {
	if (path === '-') return { source: process.stdin };
	const file = await open(path);
	const facts = await file.stat();
	return { source: file.createReadStream(), size: facts.isFile() ? facts.size : undefined };
}

class ImportRun {
	#isSent = false;

	constructor(private readonly watch: Watch) {}

	async perform(path: string, params: Params): Promise<Operation | ImportPreview> {
		const answer = await this.#upload(path, params);
		return 'layout' in answer ? answer : this.watch.untilDone(answer);
	}

	async #upload(path: string, params: Params): Promise<Operation | ImportPreview> {
		const hangUp = new AbortController();
		const mayHaveStarted = (): boolean => this.#isSent && !params?.dry_run;
		this.watch.interrupted.addEventListener('abort', () => {
			// Once the console has the whole file, hanging up would not stop it.
			if (mayHaveStarted()) this.watch.progress.show('Cancelling…');
			else hangUp.abort();
		});
		try {
			const { source, size } = await openFile(path);
			return await this.watch.client.data('POST', '/api/imports', {
				params,
				headers: {
					'content-type': 'application/octet-stream',
					...(size && { 'content-length': size })
				},
				body: Readable.from(this.#counting(source, size), { objectMode: false }),
				signal: hangUp.signal
			});
		} catch (error) {
			if (hangUp.signal.aborted) throw this.watch.cancelled();
			if (error instanceof Refusal) throw withOptionHint(error);
			if (mayHaveStarted()) this.watch.doubtIfUnanswered(error);
			throw error instanceof CommandError ? error : terminal.fileError('read', path, error);
		}
	}

	async *#counting(source: Readable, size: number | undefined): AsyncGenerator<Buffer> {
		const total = size ? ` of ${terminal.megabytes(size)}` : '';
		let sent = 0;
		for await (const chunk of source) {
			sent += chunk.length;
			this.#isSent = sent === size;
			this.watch.progress.update(`Sending ${terminal.megabytes(sent)}${total}`);
			yield chunk;
		}
		this.#isSent = true;
		this.watch.progress.show('Checking the file…');
	}
}
