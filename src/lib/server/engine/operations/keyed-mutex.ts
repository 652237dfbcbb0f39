import pLimit, { type LimitFunction } from 'p-limit';

/** A mutex for each name. It is in memory, so that waiting holds no database connection. */
export class KeyedMutex {
	readonly #queues = new Map<string, LimitFunction>();

	/** Resolves when the mutex is free, with the function that releases it. */
	acquire(name: string): Promise<() => void> {
		const queue = this.#queues.get(name) ?? pLimit(1);
		this.#queues.set(name, queue);
		return new Promise((begin) => void queue(() => new Promise<void>(begin)));
	}
}
