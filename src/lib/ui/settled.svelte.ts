const TYPING_PAUSE_MS = 200;

/** Follows a text once it has stopped changing, so that no request is made for each letter. */
export class Settled {
	value: string;

	constructor(
		private readonly typed: () => string,
		pauseMs = TYPING_PAUSE_MS
	) {
		this.value = $state(typed());
		const latest = $derived(typed());
		$effect(() => {
			const text = latest;
			const timer = setTimeout(() => (this.value = text), pauseMs);
			return () => clearTimeout(timer);
		});
	}

	get isChanging(): boolean {
		return this.typed() !== this.value;
	}
}
