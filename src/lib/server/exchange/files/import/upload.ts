import { open, unlink, type FileHandle } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LIMITS } from '$lib/contract/limits';
import { limitedBody } from '$lib/server/platform/http';

/** Small enough that working through one never keeps other requests waiting. */
const CHUNK_BYTES = 128 * 1024;

/** A request's body on disk, where it can be read more than once and costs no memory. */
export class Upload {
	size = 0;

	private constructor(readonly file: FileHandle) {}

	static async during<Result>(
		request: Request,
		use: (upload: Upload) => Promise<Result>
	): Promise<Result> {
		const path = join(tmpdir(), `tagwright-import-${crypto.randomUUID()}`);
		const upload = new Upload(await open(path, 'wx+', 0o600));
		try {
			// With no name, the file goes when it is closed, even by a crash.
			await unlink(path);
			for await (const chunk of limitedBody(request, LIMITS.importBytes)) {
				await upload.file.appendFile(chunk);
				upload.size += chunk.length;
			}
			return await use(upload);
		} finally {
			await upload.file.close();
		}
	}

	async read(position: number, length = CHUNK_BYTES): Promise<Buffer> {
		const { buffer, bytesRead } = await this.file.read(Buffer.alloc(length), 0, length, position);
		return buffer.subarray(0, bytesRead);
	}

	async *chunks(start = 0, end = this.size): AsyncGenerator<Buffer> {
		for (let at = start; at < end; at += CHUNK_BYTES) {
			yield await this.read(at, Math.min(CHUNK_BYTES, end - at));
		}
	}
}
