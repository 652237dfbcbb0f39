import { TextDecoder } from '@exodus/bytes/encoding.js';
import iconv from 'iconv-lite';

/** An encoding by the name that `TextDecoder` gives it. */
export class Encoding {
	readonly #isUnicode: boolean;

	constructor(readonly name = 'utf-8') {
		this.#isUnicode = name.startsWith('utf-');
	}

	/** Not so for ISO-2022-JP, where a byte's meaning depends on those before it. */
	get isWritable(): boolean {
		return iconv.encodingExists(this.name);
	}

	encode(text: string): Buffer {
		return iconv.encode(text, this.name);
	}

	decoder(): (bytes?: Buffer) => string {
		const decoder = new TextDecoder(this.name, { ignoreBOM: true });
		return (bytes) => decoder.decode(bytes, { stream: bytes !== undefined });
	}

	holds(text: string): boolean {
		return this.#isUnicode || (this.isWritable && this.decoder()(this.encode(text)) === text);
	}

	/** The byte-order mark that a file starts with, or no bytes. */
	markIn(start: Buffer): Buffer {
		const mark = this.encode(this.#isUnicode ? '\uFEFF' : '');
		return mark.equals(start.subarray(0, mark.length)) ? mark : Buffer.alloc(0);
	}
}
