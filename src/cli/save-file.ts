import { createWriteStream } from 'node:fs';
import { realpath, rename, rm, stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';

/** A file gets its name only once it is whole, so a failure leaves an earlier one as it was. */
export async function saveFile(
	chunks: AsyncIterable<Buffer>,
	path: string,
	newMode?: number
): Promise<void> {
	const existing = await stat(path).catch(() => null);
	if (existing && !existing.isFile()) return pipeline(chunks, createWriteStream(path));
	const target = existing ? await realpath(path) : path;
	const partial = `${target}.${process.pid}.partial`;
	try {
		await pipeline(
			chunks,
			createWriteStream(partial, { mode: existing?.mode ?? newMode, flush: true })
		);
		await rename(partial, target);
	} finally {
		await rm(partial, { force: true });
	}
}
