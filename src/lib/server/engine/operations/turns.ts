import pLimit, { type LimitFunction } from 'p-limit';

/** Queues in memory, so that waiting holds no connection. */
export class Turns {
	readonly #queues = new Map<string, LimitFunction>();

	/** Resolves when those before it are done, with the function that ends this turn. */
	take(name: string): Promise<() => void> {
		const queue = this.#queues.get(name) ?? pLimit(1);
		this.#queues.set(name, queue);
		return new Promise((begin) => void queue(() => new Promise<void>(begin)));
	}
}
