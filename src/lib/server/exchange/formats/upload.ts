import { open, unlink, type FileHandle } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LIMITS } from '$lib/contract/limits';
import { limitedBody } from '$lib/server/platform/http';

/** Small enough that working through one never keeps other requests waiting. */
export const CHUNK_BYTES = 128 * 1024;

/** A request's or a reply's body on disk, where it can be read more than once and costs no memory. */
export class Upload {
	size = 0;
	/** Asked before each chunk is read. A preview sets it. */
	stopIfAbandoned: (() => void) | undefined;

	private constructor(readonly file: FileHandle) {}

	static async create(): Promise<Upload> {
		const path = join(tmpdir(), `tagwright-${crypto.randomUUID()}`);
		const upload = new Upload(await open(path, 'wx+', 0o600));
		// With no name, the file goes when it is closed, even by a crash.
		await unlink(path);
		return upload;
	}

	static during<Result>(
		request: Request,
		use: (upload: Upload) => Promise<Result>
	): Promise<Result> {
		return Upload.holding(limitedBody(request, LIMITS.importBytes), use);
	}

	static async holding<Result>(
		chunks: AsyncIterable<Uint8Array>,
		use: (upload: Upload) => Promise<Result>
	): Promise<Result> {
		const upload = await Upload.create();
		try {
			for await (const chunk of chunks) await upload.append(chunk);
			return await use(upload);
		} finally {
			await upload.close();
		}
	}

	async append(bytes: Uint8Array): Promise<void> {
		await this.file.appendFile(bytes);
		this.size += bytes.length;
	}

	close(): Promise<void> {
		return this.file.close();
	}

	async read(position: number, length = CHUNK_BYTES): Promise<Buffer> {
		this.stopIfAbandoned?.();
		const { buffer, bytesRead } = await this.file.read(Buffer.alloc(length), 0, length, position);
		return buffer.subarray(0, bytesRead);
	}

	async *chunks(): AsyncGenerator<Buffer> {
		for (let at = 0; at < this.size; at += CHUNK_BYTES) yield await this.read(at);
	}
}
