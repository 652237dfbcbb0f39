import { CHUNK_BYTES, Upload } from '../formats/upload';

/** A client that stops reading must not hold its file for ever. */
const READER_PATIENCE_MS = 15 * 60_000;

type Controller = ReadableStreamDefaultController<Uint8Array>;

/** `write` gives false once nobody is reading, and the producer should then stop. */
export type Producer = (write: (content: string | Uint8Array) => Promise<boolean>) => Promise<void>;

/**
 * A stream that is written at the producer's pace and read at the client's, with a temporary file
 * between them. It is given out at the first write, so a failure before that is thrown from here.
 */
export async function spool(
	produce: Producer,
	patienceMs = READER_PATIENCE_MS
): Promise<ReadableStream<Uint8Array>> {
	const source = new Spool(await Upload.create(), produce, patienceMs);
	await source.hasMore();
	return new ReadableStream(source, { highWaterMark: 0 });
}

class Spool implements UnderlyingDefaultSource<Uint8Array> {
	readonly #produced: Promise<void>;
	#sent = 0;
	#isProducing = true;
	#isWanted = true;
	#wake = (): void => {};
	#impatience: NodeJS.Timeout | undefined;

	constructor(
		private readonly file: Upload,
		produce: Producer,
		private readonly patienceMs: number
	) {
		this.#produced = produce((content) => this.#write(content));
		// The reader meets a failure in `hasMore`.
		void Promise.allSettled([this.#produced]).then(() => {
			this.#isProducing = false;
			this.#wake();
		});
	}

	async #write(content: string | Uint8Array): Promise<boolean> {
		if (!this.#isWanted) return false;
		await this.file.append(typeof content === 'string' ? Buffer.from(content) : content);
		this.#wake();
		return true;
	}

	/** Waits for bytes to send. At their end, it throws if the producer failed. */
	async hasMore(): Promise<boolean> {
		while (this.#sent === this.file.size && this.#isProducing) {
			await new Promise<void>((wake) => (this.#wake = wake));
		}
		if (this.#sent < this.file.size) return true;
		await this.#produced.finally(() => this.file.close());
		return false;
	}

	start(controller: Controller): void {
		this.#awaitReader(controller);
	}

	#awaitReader(controller: Controller): void {
		this.#impatience = setTimeout(() => {
			controller.error(new Error('The client stopped reading'));
			void this.cancel();
		}, this.patienceMs).unref();
	}

	async pull(controller: Controller): Promise<void> {
		clearTimeout(this.#impatience);
		try {
			if (!(await this.hasMore())) return controller.close();
			const chunk = await this.file.read(
				this.#sent,
				Math.min(CHUNK_BYTES, this.file.size - this.#sent)
			);
			this.#sent += chunk.length;
			controller.enqueue(chunk);
			this.#awaitReader(controller);
		} catch (error) {
			await this.cancel();
			throw error;
		}
	}

	async cancel(): Promise<void> {
		this.#isWanted = false;
		clearTimeout(this.#impatience);
		await Promise.allSettled([this.#produced]);
		await this.file.close();
	}
}
