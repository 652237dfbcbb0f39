import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { END_OF_TABLE, header, type Header } from './format';

const LONGEST_HEADER = 1024 * 1024;
const TERMINATOR = Buffer.from(`\n${END_OF_TABLE}\n`);

export class DamagedBackup extends Error {}

/** Reads a backup in order, holding only a chunk of it at a time. */
export class BackupReader {
	readonly #chunks: AsyncIterator<Buffer>;
	#held: Buffer = Buffer.alloc(0);

	constructor(path: string) {
		// A failure of either stream reaches us through the iterator.
		const text = pipeline(createReadStream(path), createGunzip(), () => {});
		this.#chunks = text[Symbol.asyncIterator]();
	}

	async header(): Promise<Header> {
		while (!this.#held.includes('\n') && this.#held.length < LONGEST_HEADER) await this.#readOn();
		const end = this.#held.indexOf('\n');
		const line = this.#held.subarray(0, end).toString();
		// The line break stays, so that an empty table ends just as a full one does.
		this.#held = this.#held.subarray(end);
		try {
			return header.parse(JSON.parse(line));
		} catch {
			throw new DamagedBackup();
		}
	}

	/** The next table's rows. Between yields, the first byte held has been dealt with already. */
	async *rows(): AsyncGenerator<Buffer> {
		for (;;) {
			const end = this.#held.indexOf(TERMINATOR);
			const last = end >= 0 ? end : Math.max(0, this.#held.length - TERMINATOR.length);
			if (last > 0) yield this.#held.subarray(1, last + 1);
			this.#held = this.#held.subarray(end >= 0 ? end + TERMINATOR.length - 1 : last);
			if (end >= 0) return;
			await this.#readOn();
		}
	}

	/** Reading to the very end is what checks gzip's checksum. */
	async finish(): Promise<void> {
		if (!(await this.#next()).done || this.#held.length !== 1) throw new DamagedBackup();
	}

	async #readOn(): Promise<void> {
		const { done, value } = await this.#next();
		if (done) throw new DamagedBackup();
		this.#held = Buffer.concat([this.#held, value]);
	}

	#next(): Promise<IteratorResult<Buffer>> {
		return this.#chunks
			.next()
			.catch((error) => Promise.reject(/^Z_/.test(error.code) ? new DamagedBackup() : error));
	}
}
