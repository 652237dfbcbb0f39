import type { Engine } from './engine';

/** The engine, called across to its worker. After `close`, no call is answered. */
export class RemoteEngine {
	#worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
	#waiting: { resolve: (result: never) => void; reject: (error: unknown) => void }[] = [];
	#fault?: Error;

	constructor() {
		this.#worker.onmessage = ({ data }) => {
			const call = this.#waiting.shift();
			if ('error' in data) call?.reject(data.error);
			else call?.resolve(data.result as never);
		};
		this.#worker.onerror = ({ message }) => {
			this.#fault = new Error(message ?? 'The replay worker could not be loaded.');
			for (const { reject } of this.#waiting.splice(0)) reject(this.#fault);
		};
	}

	call<Method extends keyof Engine>(
		method: Method,
		...values: Parameters<Engine[Method]>
	): Promise<Awaited<ReturnType<Engine[Method]>>> {
		return new Promise((resolve, reject) => {
			if (this.#fault) return reject(this.#fault);
			this.#worker.postMessage({ method, values });
			this.#waiting.push({ resolve, reject });
		});
	}

	close(): void {
		this.#worker.terminate();
	}
}
