import type { IncomingMessage } from 'node:http';
import { CommandError, EXIT } from '../exit';
import { saveFile } from '../save-file';
import * as terminal from '../terminal';
import type { Params, ConsoleClient } from './client';

type Chunks = AsyncIterable<Buffer>;

interface Download {
	path: string;
	params: Params;
	/** A file, or - for standard output. */
	output: string;
	noun: string;
	verb: string;
}

export async function download(
	client: ConsoleClient,
	{ path, params, output, noun, verb }: Download
): Promise<void> {
	const signal = terminal.interruption(`The ${noun} was cut short.`);
	const progress = new terminal.Progress();
	let bytes = 0;
	async function* received(response: IncomingMessage): Chunks {
		try {
			for await (const chunk of response) {
				bytes += chunk.length;
				// On a terminal, the file itself shows the progress.
				if (output !== '-' || !process.stdout.isTTY) {
					progress.update(`${verb}: ${terminal.megabytes(bytes)}`);
				}
				yield chunk;
			}
		} catch {
			const reference = `(Correlation ID ${client.correlationId})`;
			throw new CommandError(`The ${noun} broke off before its end. ${reference}`);
		}
	}

	try {
		const response = await client.open('GET', path, { params, signal });
		if (!response.headers['content-disposition']) throw client.unreadable(response);
		await (output === '-' ? writeOut(received(response)) : saveFile(received(response), output));
	} catch (error) {
		if (signal.aborted) throw new CommandError(`The ${noun} was cancelled.`, EXIT.interrupted);
		if (error instanceof CommandError) throw error;
		// The reader, such as `head`, has all that it wants.
		if ((error as NodeJS.ErrnoException).code === 'EPIPE') return;
		throw terminal.fileError('written', output === '-' ? 'Standard output' : output, error);
	} finally {
		progress.clear();
	}
}

/** Waits for each write, because ending the process would drop any that are still queued. */
async function writeOut(chunks: Chunks): Promise<void> {
	process.stdout.on('error', () => {});
	for await (const chunk of chunks) {
		const error = await new Promise((resolve) => process.stdout.write(chunk, resolve));
		if (error) throw error;
	}
}
