import type { Failure } from '$lib/contract/envelope';
import { MSR_ACTIONS } from '$lib/contract/msr';
import { failureOf } from '$lib/shared/failures/failures';
import type { TableFilter } from '../client';
import { RemoteEngine } from '../engine/remote';
import { HOUR, type Period } from '../time';
import { Connection } from './connection.svelte';
import { openWindow } from './opening';
import { Player } from './player.svelte';
import type { Session } from './session';

export interface Wanted extends Partial<Period> {
	at?: number;
	filter?: TableFilter;
}

/** One window's requests, worker and player, from opening to closing. */
export class Stage {
	readonly connection: Connection;
	player = $state.raw<Player>();
	failure = $state.raw<Failure>();

	#engine = new RemoteEngine();
	#life = new AbortController();

	constructor(
		session: Session,
		private wanted: Wanted
	) {
		this.connection = new Connection(session, wanted.filter);
		void this.#open();
	}

	/** Whether the moment asked for is older than the source allows. A little is not worth telling. */
	get isCutShort(): boolean {
		const { at, from = Infinity } = this.wanted;
		return !!this.player && (at ?? from + HOUR) < this.player.range.from;
	}

	/** Whether an address asks for this window. A start that was worked out counts as asked for. */
	shows({ from, to, filter }: Wanted): boolean {
		const isSameStart = from === this.wanted.from || (!!from && from === this.player?.window.from);
		const isSameFilter = JSON.stringify(filter) === JSON.stringify(this.wanted.filter);
		return isSameStart && isSameFilter && to === this.wanted.to;
	}

	/** Goes on after a failure. A new session is opened only when that is what was offered. */
	recover(): void {
		const { errorCode = '' } = this.failure ?? this.player?.failure ?? {};
		if (MSR_ACTIONS[errorCode] === 'create_session') this.connection.session.forget();
		this.failure = undefined;
		if (this.player) this.player.recover();
		else void this.#open();
	}

	close(): void {
		this.#life.abort();
		this.player?.close();
		this.#engine.close();
	}

	async #open(): Promise<void> {
		const { signal } = this.#life;
		try {
			const opening = await openWindow(this.connection, this.#engine, this.wanted, signal);
			signal.throwIfAborted();
			this.player = new Player(this.connection, this.#engine, opening);
		} catch (error) {
			if (!signal.aborted) this.failure = failureOf(error);
		}
	}
}
