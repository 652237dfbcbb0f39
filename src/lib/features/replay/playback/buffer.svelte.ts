import type { ActivitySpan, ReplayedOperation } from '$lib/contract/replay-activity';
import type { RemoteEngine } from '../engine/remote';
import type { Period } from '../time';
import type { Connection } from './connection.svelte';
import { endByActivity, FIRST_WINDOW_MS, nextWindowMs } from './windows';

const BYTES_AHEAD = 48 * 1024 ** 2;
const MOST_OPERATIONS = 5000;

interface Listener {
	position(): number;
	onchange(): void;
	onerror(error: unknown): void;
}

/** Keeps the engine supplied with a state and the events after it. */
export class ReplayBuffer {
	/** The times that can be shown without a request. */
	held = $state.raw<Period>();
	spans = $state.raw<ActivitySpan[]>([]);
	/** Oldest first. */
	operations = $state.raw<ReplayedOperation[]>([]);

	#run = new AbortController();
	#filling?: AbortSignal;
	#windowMs = FIRST_WINDOW_MS;

	constructor(
		private connection: Connection,
		private engine: RemoteEngine,
		private window: Period,
		private listener: Listener
	) {}

	holds(time: number): boolean {
		return !!this.held && time >= this.held.from && time <= this.held.to;
	}

	/** Starts afresh from the state at a time. */
	async load(time: number): Promise<void> {
		this.stop();
		const { signal } = (this.#run = new AbortController());
		this.held = undefined;
		this.#windowMs = FIRST_WINDOW_MS;
		await this.#guard(signal, async () => {
			const [, { operations }] = await Promise.all([
				this.connection.state(time, this.engine.stateReader('shown', time, signal), signal),
				this.connection.activity({ from: this.window.from, to: time }, signal)
			]);
			signal.throwIfAborted();
			await this.engine.call('endState', 'shown');
			signal.throwIfAborted();
			this.operations = operations;
			this.held = { from: time, to: time };
			this.listener.onchange();
			await this.fill(0);
		});
	}

	/** Fetches ahead until the window's end, or until enough is waiting to be played. */
	async fill(bytesAhead: number): Promise<void> {
		const { signal } = this.#run;
		if (this.#filling === signal || signal.aborted) return;
		this.#filling = signal;
		await this.#guard(signal, async () => {
			while (this.held && this.held.to < this.window.to && bytesAhead < BYTES_AHEAD) {
				bytesAhead = await this.#extend(this.held.to, signal);
				this.listener.onchange();
			}
		});
		if (this.#filling === signal) this.#filling = undefined;
	}

	stop(): void {
		this.#run.abort();
	}

	async #extend(from: number, signal: AbortSignal): Promise<number> {
		const { connection, window } = this;
		const to = connection.knowsActivity
			? endByActivity(this.spans, { from, to: window.to })
			: Math.min(window.to, from + this.#windowMs);
		const [events, { operations }] = await Promise.all([
			connection.events({ from, to }, signal),
			connection.activity({ from, to }, signal)
		]);
		signal.throwIfAborted();
		const added = await this.engine.call('append', events, { from, to }, this.listener.position());
		signal.throwIfAborted();

		this.#windowMs = nextWindowMs(to - from, events.size, window);
		this.held = { from: added.start, to };
		this.#noteOperations(operations);
		if (!connection.knowsActivity) {
			const elsewhere = this.spans.filter(({ first }) => first <= from || first > to);
			this.spans = [...elsewhere, ...added.spans].sort((a, b) => a.first - b.first);
		}
		return added.bytesAhead;
	}

	/** An import comes again with each window that holds one of its batches. */
	#noteOperations(latest: ReplayedOperation[]): void {
		const byId = Object.fromEntries(this.operations.map((known) => [known.id, known]));
		for (const operation of latest) {
			byId[operation.id] = { ...operation, first: byId[operation.id]?.first ?? operation.first };
		}
		const all = Object.values(byId);
		const passed = all.filter(({ last }) => last < this.listener.position()).length;
		this.operations = all.slice(Math.max(0, passed - MOST_OPERATIONS));
	}

	async #guard(signal: AbortSignal, work: () => Promise<void>): Promise<void> {
		try {
			await work();
		} catch (error) {
			if (!signal.aborted) this.listener.onerror(error);
		}
	}
}
