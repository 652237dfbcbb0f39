import type { IncomingMessage } from 'node:http';
import { exportOptions } from '../../lib/contract/export';
import { CommandError, EXIT } from '../exit';
import { saveFile } from '../save-file';
import { ConsoleClient } from './client';
import { EXPORT_HELP, EXPORT_OPTIONS, FILTERS } from './export-options';
import * as terminal from '../terminal';

type Chunks = AsyncIterable<Buffer>;

export async function exportCommand(args: string[]): Promise<number | void> {
	const { values } = terminal.readArguments('export', { args, options: EXPORT_OPTIONS });
	const { help, url, 'token-file': tokenFile, output = '-', what, format, ...filters } = values;
	if (help) return console.log(EXPORT_HELP);
	const options = exportOptions.safeParse({
		what,
		format: format ?? (/\.json$/i.test(output) ? 'json' : undefined)
	});
	if (options.error) {
		throw terminal.misuse('export', options.error.issues[0]?.message.slice(0, -1) ?? '');
	}
	const params = { ...options.data, ...filterParams(filters, options.data.what) };

	const client = new ConsoleClient(url, tokenFile);
	const signal = terminal.interruption('The export was cut short.');
	const progress = new terminal.Progress();
	let bytes = 0;
	async function* received(response: IncomingMessage): Chunks {
		try {
			for await (const chunk of response) {
				bytes += chunk.length;
				// On a terminal, the file itself shows the progress.
				if (output !== '-' || !process.stdout.isTTY) {
					progress.update(`Exporting: ${terminal.megabytes(bytes)}`);
				}
				yield chunk;
			}
		} catch {
			const reference = `(Correlation ID ${client.correlationId})`;
			throw new CommandError(`The export broke off before its end. ${reference}`);
		}
	}

	try {
		const response = await client.open('GET', '/api/export', { params, signal });
		if (!response.headers['content-disposition']) throw client.unreadable(response);
		await (output === '-' ? writeOut(received(response)) : saveFile(received(response), output));
	} catch (error) {
		if (signal.aborted) throw new CommandError('The export was cancelled.', EXIT.interrupted);
		if (error instanceof CommandError) throw error;
		// The reader, such as `head`, has all that it wants.
		if ((error as NodeJS.ErrnoException).code === 'EPIPE') return;
		throw terminal.fileError('written', output === '-' ? 'Standard output' : output, error);
	} finally {
		progress.clear();
	}
	if (output !== '-') console.error(`Exported the ${params.what} to ${output}.`);
}

/** A filter that the console would ignore is refused, or the file would hold more than was meant. */
function filterParams<Value>(
	given: Record<string, Value>,
	what: keyof typeof FILTERS
): Record<string, Value> {
	const entries = Object.entries(given).map(([option, value]) => {
		if (!(option in FILTERS[what])) {
			throw terminal.misuse('export', `--${option} does not filter the ${what}`);
		}
		if ([value].flat().some((text) => `${text}`.trim() === '')) {
			throw terminal.misuse('export', `--${option} cannot be empty`);
		}
		return [option.replaceAll('-', '_'), value];
	});
	return Object.fromEntries(entries);
}

/** Waits for each write, because ending the process would drop any that are still queued. */
async function writeOut(chunks: Chunks): Promise<void> {
	process.stdout.on('error', () => {});
	for await (const chunk of chunks) {
		const error = await new Promise((resolve) => process.stdout.write(chunk, resolve));
		if (error) throw error;
	}
}
