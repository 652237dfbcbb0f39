/** A set of item keys at one bit each, so that a million cost next to nothing. */
export class KeySet {
	#bits = new Uint8Array(1024);

	constructor(keys: number[] = []) {
		for (const key of keys) this.add(key);
	}

	add(key: number): void {
		const at = key >>> 3;
		if (at >= this.#bits.length) {
			const wider = new Uint8Array(at * 2);
			wider.set(this.#bits);
			this.#bits = wider;
		}
		this.#bits[at] = (this.#bits[at] as number) | (1 << (key & 7));
	}

	has(key: number): boolean {
		return ((this.#bits[key >>> 3] ?? 0) & (1 << (key & 7))) !== 0;
	}
}
