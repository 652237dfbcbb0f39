import type { ReplaySource } from '$lib/contract/msr';
import { ApiError } from '$lib/shared/api/client';
import { createSession, terminateSession } from '../client';
import { SharingTabs } from './tabs';

/** A person's one session with a source. It opens on first use, and the last tab releases it. */
export class Session {
	/** The player shows its failures by itself. */
	readonly options;
	#tabs: SharingTabs;
	#opening?: Promise<string>;
	#id?: string;

	constructor(readonly source: ReplaySource) {
		this.options = { source, component: 'player', showToast: false, throwError: true } as const;
		this.#tabs = new SharingTabs(`tagwright-replay-${source}`);
	}

	/** A session that expired, or that a tab released, is replaced. One that someone ended is not. */
	async use<Result>(work: () => Promise<Result>): Promise<Result> {
		const opening = (this.#opening ??= this.#open());
		const own = await opening;
		const id = this.#tabs.latestSession ?? own;
		try {
			return await work();
		} catch (error) {
			if (!(error instanceof ApiError)) throw error;
			const { errorCode, details } = error.failure;
			if (errorCode !== 'SESSION_REQUIRED' && errorCode !== 'SESSION_TERMINATED') throw error;
			// "No session" is also how a source speaks of one that was terminated or deleted.
			const hasExpired = details?.[0]?.expired_session_id === id;
			if (!hasExpired && !this.#tabs.hasReleased(id)) throw error;
			if (this.#opening === opening) this.#opening = this.#open();
			await this.#opening;
			return work();
		}
	}

	/** The next use opens a session afresh. */
	forget(): void {
		this.#opening = undefined;
	}

	release(): void {
		const [id, opening] = [this.#id, this.#opening];
		this.#id = this.#opening = undefined;
		if (id) this.#leave(this.#tabs.latestSession ?? id);
		// The page was left while the session was still on its way.
		else
			opening?.then(
				() => void (this.#opening || this.release()),
				() => {}
			);
	}

	#leave(id: string | undefined): void {
		if (this.#tabs.leave(id) && id)
			void terminateSession(id, { ...this.options, throwError: false, keepalive: true });
	}

	async #open(): Promise<string> {
		this.#tabs.join();
		try {
			const { sessionId } = await createSession(this.options);
			this.#tabs.noteSession(sessionId);
			return (this.#id = sessionId);
		} catch (error) {
			this.forget();
			this.#leave(undefined);
			throw error;
		}
	}
}
