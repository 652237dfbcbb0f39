import type { Failure } from '$lib/contract/envelope';
import { failureOf } from '$lib/shared/failures/failures';
import { ITEMS_LEFT_OUT } from '../address';
import type { Frame, FrameQuery } from '../engine/engine';
import type { RemoteEngine } from '../engine/remote';
import { clamp, HOUR, MINUTE, SECOND, type Period } from '../time';
import { ReplayBuffer } from './buffer.svelte';
import type { Connection } from './connection.svelte';
import type { Opening } from './opening';
import { advance } from './pace';
import { leadIn } from './windows';

/** A drag across the timeline asks for a state only where it rests. */
const SETTLE_MS = 150;
/** MSR records from other databases, with a lag. Its own player stays this far behind the present. */
const LONGEST_LAG_MS = 2 * HOUR;
const WATCH = { everyMs: 10 * SECOND, afterUseMs: 2 * MINUTE };

/** They outlast a change of window or view. */
export const preferences = $state({ rate: 1, skipsIdle: true });

/** The playhead of one window. */
export class Player {
	readonly window: Period;
	readonly range: Period;
	readonly openedAt: number;
	readonly buffer: ReplayBuffer;
	position = $state(0);
	isPlaying = $state(false);
	frame = $state.raw<Frame>();
	failure = $state.raw<Failure>();

	#query?: FrameQuery;
	#life = new AbortController();
	#isDrawing = false;
	#isStale = false;
	/** Steps asked for and not yet taken: negative ones go back. */
	#steps = 0;
	#present?: AbortController;
	#lastTail?: { from: number; rows: number };
	#usedAt = Date.now();
	#loading?: ReturnType<typeof setTimeout>;
	#animation = 0;
	#watch = setInterval(() => {
		// An unattended page lets its session expire.
		if (Date.now() - this.#usedAt < WATCH.afterUseMs) this.#checkSource();
	}, WATCH.everyMs);

	constructor(
		readonly connection: Connection,
		readonly engine: RemoteEngine,
		{ range, window, spans, at }: Opening
	) {
		[this.range, this.window] = [range, window];
		this.position = this.openedAt = at;
		this.buffer = new ReplayBuffer(connection, engine, window, {
			position: () => this.position,
			onchange: () => this.#follow(),
			onerror: (error) => this.#fail(error)
		});
		this.buffer.spans = spans;
		this.#load();
	}

	/** Whether the playhead is waiting for the source. */
	get isWaiting(): boolean {
		const isStarved = this.isPlaying && this.position === this.buffer.held?.to;
		return !this.failure && (isStarved || !this.buffer.holds(this.position));
	}

	/** Whether the source may yet receive changes that belong in this window. */
	get mayLackNewest(): boolean {
		return !this.connection.knowsActivity && this.range.to - this.window.to < LONGEST_LAG_MS;
	}

	show(query: FrameQuery): void {
		this.#query = query;
		void this.#draw();
	}

	play(): void {
		if (this.isPlaying || this.failure) return;
		if (this.position >= this.window.to) this.seek(this.window.from);
		this.isPlaying = true;
		this.#checkSource();
		let before = performance.now();
		const tick = (): void => {
			const now = performance.now();
			this.#animation = requestAnimationFrame(tick);
			// A hidden tab gets no frames, and should not leap when it is shown again.
			this.#advance(Math.min(now - before, SECOND / 2));
			before = now;
		};
		tick();
	}

	pause(): void {
		this.isPlaying = false;
		cancelAnimationFrame(this.#animation);
		this.position = Math.floor(this.position);
	}

	seek(time: number): void {
		this.#steps = 0;
		this.#moveTo(Math.round(time));
		clearTimeout(this.#loading);
		if (!this.buffer.holds(this.position))
			this.#loading = setTimeout(() => this.buffer.holds(this.position) || this.#load(), SETTLE_MS);
	}

	step(direction: 1 | -1): void {
		this.pause();
		this.#steps += direction;
		void this.#draw();
	}

	/** Reads the vocabulary as it is now, for a moment to be compared with. */
	async loadPresent(): Promise<void> {
		this.#present?.abort();
		this.#present = new AbortController();
		const signal = AbortSignal.any([this.#life.signal, this.#present.signal]);
		try {
			const { to } = await this.connection.range(signal);
			const read = this.engine.stateReader('present', to, signal);
			await this.connection.state(to, read, signal, ITEMS_LEFT_OUT);
			signal.throwIfAborted();
			await this.engine.call('endState', 'present');
			await this.#draw();
		} catch (error) {
			if (!signal.aborted) this.#fail(error);
		}
	}

	recover(): void {
		this.failure = undefined;
		this.#load();
	}

	close(): void {
		this.pause();
		this.#life.abort();
		this.buffer.stop();
		clearTimeout(this.#loading);
		clearInterval(this.#watch);
	}

	#load(time = leadIn(this.buffer.spans, this.position)): void {
		if (!this.failure) void this.buffer.load(clamp(time, this.window));
	}

	#follow(): void {
		// A full buffer can drop its oldest events just as the playhead goes back to them.
		if (this.position < (this.buffer.held?.from ?? 0)) this.seek(this.position);
		else void this.#draw();
	}

	#moveTo(time: number): void {
		this.#usedAt = Date.now();
		this.position = clamp(time, this.window);
		const { last = -Infinity, next = Infinity } = this.frame ?? {};
		const isShown =
			this.isPlaying && !this.#isDrawing && this.position >= last && this.position < next;
		if (!isShown) void this.#draw();
	}

	#advance(elapsed: number): void {
		const { held } = this.buffer;
		if (!held || !this.frame || !this.buffer.holds(this.position)) return;
		const { last = held.from, next = held.to } = this.frame;
		const isIdle = preferences.skipsIdle && this.position >= last;
		const gap = isIdle ? { from: last, to: next } : undefined;
		this.#moveTo(Math.min(held.to, advance(this.position, elapsed, preferences.rate, gap)));
		if (this.position >= this.window.to) this.pause();
	}

	/** One frame is made at a time, and always of the latest position. */
	async #draw(): Promise<void> {
		this.#isStale = true;
		if (this.#isDrawing) return;
		this.#isDrawing = true;
		try {
			while (this.#isStale && this.#query && this.buffer.holds(this.position)) {
				this.#isStale = false;
				const { held } = this.buffer;
				const frame = await this.engine.call('frame', this.position, this.#query);
				this.frame = frame;
				void this.buffer.fill(frame.bytesAhead);
				if (frame.time === this.position && held && held === this.buffer.held)
					this.#takeStep(frame, held);
			}
		} catch (error) {
			this.#fail(error);
		}
		this.#isDrawing = false;
	}

	#takeStep({ previous, last, next }: Frame, held: Period): void {
		if (this.#steps > 0) {
			// With no change in the buffer, the step is taken when more has come.
			if (next !== undefined || held.to === this.window.to) this.#steps--;
			const target = next !== undefined && next <= held.to ? next : held.to;
			if (target !== this.position || held.to === this.window.to) this.#moveTo(target);
		} else if (this.#steps < 0 && (previous !== undefined || held.from === this.window.from)) {
			this.#steps++;
			this.#moveTo(previous ?? held.from);
		} else if (this.#steps < 0) {
			const earlier = this.buffer.spans.findLast(({ first }) => first <= held.from);
			// The playhead moves back too, or a full buffer would drop what was fetched for it.
			if (last !== undefined) {
				this.#steps++;
				this.position = clamp(Math.min(held.from, earlier?.last ?? held.from), this.window);
			}
			this.#load(earlier ? earlier.first - 1 : this.window.from);
		}
	}

	/** A window that is all buffered makes no requests, and would not learn of late changes or an ended session. */
	#checkSource(): void {
		if (this.failure || this.connection.outage) return;
		const { held, spans } = this.buffer;
		const { to } = this.window;
		const looksBack = this.mayLackNewest && held?.to === to;
		const known = Math.max(spans.at(-1)?.last ?? 0, held?.from ?? 0, to - LONGEST_LAG_MS);
		const tail = { from: looksBack ? Math.min(known + 1, to) : to, to };
		this.connection
			.events(tail, this.#life.signal)
			.then(async (events) => {
				if (looksBack && (await this.#hasLateChanges(events, tail))) this.#load();
			})
			.catch((error) => this.#fail(error));
	}

	/** `events` is what the source has now after the last change that is known. */
	async #hasLateChanges(events: Blob, { from }: Period): Promise<boolean> {
		const rows = (await events.text()).split('"entity_id"').length - 1;
		// Rows that were fetched again and still are not known would otherwise be fetched for ever.
		const before = this.#lastTail?.from === from ? this.#lastTail.rows : 0;
		this.#lastTail = { from, rows };
		return rows > before;
	}

	#fail(error: unknown): void {
		if (this.#life.signal.aborted) return;
		this.pause();
		this.buffer.stop();
		this.failure = failureOf(error);
	}
}
