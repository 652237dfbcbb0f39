const MINUTE_MS = 60_000;

/** Counts events in this process, so that a flood costs the database nothing. */
export class MinuteCounts {
	readonly #counts = new Map<string, number>();
	#since = 0;

	/** Counts one more, and gives this minute's total. */
	add(...subject: string[]): number {
		if (Date.now() - this.#since >= MINUTE_MS) {
			this.#counts.clear();
			this.#since = Date.now();
		}
		const key = JSON.stringify(subject);
		const count = (this.#counts.get(key) ?? 0) + 1;
		this.#counts.set(key, count);
		return count;
	}
}
