import { tick } from 'svelte';
import type { Item } from '$lib/contract/item';

/** The row that the keys act on: the last to have had the focus. */
export class RowCursor {
	list = $state<HTMLElement>();
	readonly #rows: () => Item[];
	#id = $state<string>();
	#lastIndex = -1;

	constructor(rows: () => Item[]) {
		this.#rows = rows;
		// An edit can take its item out of the list. The row that takes its place gets the focus.
		$effect(() => {
			const index = this.#index;
			if (index >= 0) this.#lastIndex = index;
			else if (this.#id && document.activeElement === document.body) {
				this.#focus(this.#lastIndex, { preventScroll: true });
			}
		});
	}

	get item(): Item | undefined {
		return this.#rows()[this.#index];
	}

	enter(item: Item): void {
		this.#id = item.id;
	}

	/** From no row, either way leads to the first. */
	move(step: 1 | -1): void {
		this.#focus(Math.max(0, this.#index + step));
	}

	/** Takes the focus back after a control in the row has gone. */
	async reclaim(): Promise<void> {
		await tick();
		if (document.activeElement === document.body) this.#focus(this.#index);
	}

	get #index(): number {
		return this.#rows().findIndex(({ id }) => id === this.#id);
	}

	#focus(index: number, options?: FocusOptions): void {
		const titles = this.list?.querySelectorAll<HTMLElement>('[data-title]') ?? [];
		titles[Math.min(index, titles.length - 1)]?.focus(options);
	}
}
