import type { BodyReader } from '$lib/shared/api/client';
import type { Engine, StateUse } from './engine';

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
		// Bytes are handed over rather than copied.
		const transfer = values.flatMap((value) => (value instanceof Uint8Array ? [value.buffer] : []));
		return new Promise((resolve, reject) => {
			if (this.#fault) return reject(this.#fault);
			this.#worker.postMessage({ method, values }, transfer);
			this.#waiting.push({ resolve, reject });
		});
	}

	/** Passes a state on while it arrives. A fault in the worker is left for `endState` to report. */
	stateReader(use: StateUse, time: number, signal: AbortSignal): BodyReader {
		return async (body) => {
			signal.throwIfAborted();
			this.call('beginState', use, time).catch(() => {});
			const reader = body.getReader();
			for (let part = await reader.read(); !part.done; part = await reader.read()) {
				signal.throwIfAborted();
				this.call('addToState', use, part.value).catch(() => {});
			}
		};
	}

	close(): void {
		this.#worker.terminate();
	}
}
