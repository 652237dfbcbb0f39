import { SvelteSet } from 'svelte/reactivity';
import type { Failure } from '$lib/contract/envelope';
import type { Activity } from '$lib/contract/replay-activity';
import { api, ApiError, type BodyReader } from '$lib/shared/api/client';
import { failureOf } from '$lib/shared/failures/failures';
import { downloadEvents, getPlaybackRange, streamState, type TableFilter } from '../client';
import { iso, MINUTE, SECOND, type Period } from '../time';
import type { Session } from './session';

const LONGEST_WAIT_MS = 8 * SECOND;
/** A state that is too large fails every time, and each try costs the source minutes. */
const STATE_TRIES = 3;
const TABLE_NAME = /"table_name"\s*:\s*"([^"\\]{1,200})"/g;
const NAMES_WITHIN_BYTES = 1024 ** 2;

function pause(ms: number): Promise<void> {
	return new Promise((resolve) => setTimeout(resolve, ms));
}

/** A player's requests. A passing fault is retried until it has passed, but for a state's. */
export class Connection {
	/** The fault that is being waited out. */
	outage = $state.raw<Failure>();
	/** The fault at which a state was given up. */
	stateFailure = $state.raw<Failure>();
	/** Those that events have named, for a filter when there is no state to show them. */
	readonly tables = new SvelteSet<string>();
	#retrying = 0;

	constructor(
		readonly session: Session,
		private filter?: TableFilter
	) {}

	/** Only Tagwright's own history can tell where its changes are. */
	get knowsActivity(): boolean {
		return this.session.source === 'builtin';
	}

	/** The first read would do this too, only later. */
	openSession(signal: AbortSignal): Promise<void> {
		return this.#inSession(signal, async () => {});
	}

	async range(signal: AbortSignal): Promise<Period> {
		const range = await this.#persist(signal, () =>
			getPlaybackRange({ ...this.session.options, signal })
		);
		// A limit in days moves on while the page is open, so the player keeps clear of it.
		const margin = range.startDate === range.earliestValidDate ? 0 : 10 * MINUTE;
		const to = Date.parse(range.endDate);
		return { from: Math.min(to, Date.parse(range.startDate) + margin), to };
	}

	/** `read` is called afresh for each try. */
	async state(
		time: number,
		read: BodyReader,
		signal: AbortSignal,
		filter = this.filter
	): Promise<void> {
		const options = { ...this.session.options, signal, filter };
		const load = (): Promise<void> => this.session.use(() => streamState(time, read, options));
		await this.#persist(signal, load, STATE_TRIES).catch((error) => {
			if (error instanceof ApiError && error.failure.isRetryable) this.stateFailure = error.failure;
			throw error;
		});
	}

	/** Some sources leave a window's end out, so one more millisecond is asked for. */
	async events({ from, to }: Period, signal: AbortSignal): Promise<Blob> {
		const options = { ...this.session.options, signal, filter: this.filter };
		const events = await this.#inSession(signal, () => downloadEvents(from, to + 1, options));
		for (const [, name] of (await events.slice(0, NAMES_WITHIN_BYTES).text()).matchAll(TABLE_NAME))
			this.tables.add(name as string);
		return events;
	}

	async activity({ from, to }: Period, signal: AbortSignal): Promise<Activity> {
		if (!this.knowsActivity) return { spans: [], operations: [] };
		const params = { from: iso(from), to: iso(to) };
		return this.#persist(signal, () => api('GET /api/replay/activity', { params, signal }));
	}

	#inSession<Result>(signal: AbortSignal, work: () => Promise<Result>): Promise<Result> {
		return this.#persist(signal, () => this.session.use(work));
	}

	async #persist<Result>(
		signal: AbortSignal,
		work: () => Promise<Result>,
		mostTries = Infinity
	): Promise<Result> {
		let tries = 0;
		try {
			for (;;) {
				signal.throwIfAborted();
				try {
					return await work();
				} catch (error) {
					signal.throwIfAborted();
					const failure = failureOf(error);
					if (!failure.isRetryable || tries + 1 >= mostTries) throw error;
					this.outage = failure;
				}
				if (tries++ === 0) this.#retrying++;
				await pause(Math.min(250 * 2 ** tries, LONGEST_WAIT_MS));
			}
		} finally {
			if (tries > 0 && --this.#retrying === 0) this.outage = undefined;
		}
	}
}
