import { newUuid } from '$lib/shared/api/client';
import { MINUTE } from '../time';

/** A hidden tab's timers run about once a minute. One that is silent for longer has crashed. */
const SILENCE_MS = 3 * MINUTE;
const BEAT_MS = MINUTE / 2;

interface Register {
	/** When each tab was last heard of. */
	tabs: Record<string, number>;
	/** The session that a tab last opened. The other tabs' requests use it too, without being told. */
	latest?: string;
	/** The session that a tab of this browser last gave up. */
	released?: string;
}

/**
 * The tabs that share a session. They meet in local storage, which a closing page can still read at
 * once, and which plain HTTP has. Web Locks offer neither.
 */
export class SharingTabs {
	#id = newUuid();
	#beat?: ReturnType<typeof setInterval>;

	constructor(private key: string) {}

	join(): void {
		const sign = (): unknown => this.#edit(({ tabs }) => (tabs[this.#id] = Date.now()));
		clearInterval(this.#beat);
		this.#beat = setInterval(sign, BEAT_MS);
		sign();
	}

	get latestSession(): string | undefined {
		return this.#read().latest;
	}

	noteSession(sessionId: string): void {
		this.#edit((register) => (register.latest = sessionId));
	}

	/** Gives whether this was the last tab, which must then release the session. */
	leave(sessionId: string | undefined): boolean {
		clearInterval(this.#beat);
		const { tabs } = this.#edit((register) => {
			delete register.tabs[this.#id];
			if (sessionId && Object.keys(register.tabs).length === 0) register.released = sessionId;
		});
		return Object.keys(tabs).length === 0;
	}

	hasReleased(sessionId: string): boolean {
		return this.#read().released === sessionId;
	}

	#read(): Register {
		try {
			const stored: Register = { tabs: {}, ...JSON.parse(localStorage.getItem(this.key) ?? '{}') };
			const living = Object.entries(stored.tabs).filter(([, at]) => Date.now() - at < SILENCE_MS);
			return { ...stored, tabs: Object.fromEntries(living) };
		} catch {
			return { tabs: {} };
		}
	}

	#edit(change: (register: Register) => unknown): Register {
		const register = this.#read();
		change(register);
		try {
			localStorage.setItem(this.key, JSON.stringify(register));
		} catch {
			// Where storage is blocked, each tab counts as the only one.
		}
		return register;
	}
}
