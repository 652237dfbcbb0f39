import type { Scope } from '$lib/server/platform/database';

/**
 * Reads for an operation's next part on another connection, while this part is being written. Other
 * changes may commit in between, so whoever takes the result must check that it still holds.
 */
export class ReadAhead {
	#reading: Promise<void> | undefined;
	#ready: { name: string; value: unknown } | undefined;

	constructor(private readonly pool: Scope) {}

	start(name: string, read: (scope: Scope) => Promise<unknown>): void {
		// A failure costs nothing: the next part reads for itself, and reports its own.
		this.#reading = read(this.pool).then(
			(value) => void (this.#ready = { name, value }),
			() => {}
		);
	}

	/** Awaited between parts, so that no transaction waits for it. */
	async finished(): Promise<void> {
		await this.#reading;
	}

	take<Value>(name: string): Value | undefined {
		const ready = this.#ready;
		this.#ready = undefined;
		return ready?.name === name ? (ready.value as Value) : undefined;
	}
}
