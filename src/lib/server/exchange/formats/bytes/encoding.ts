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
		return this.name === 'utf-8' ? Buffer.from(text) : iconv.encode(text, this.name);
	}

	decoder(): (bytes?: Buffer) => string {
		const decoder = new TextDecoder(this.name, { ignoreBOM: true });
		// Always as a stream: otherwise some versions of Node read Windows-1252 as Latin-1.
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
