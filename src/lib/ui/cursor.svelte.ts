import { tick } from 'svelte';
import type { Action } from './action';
import { placeAmong } from './place-among';

/** The row that the keys act on: the last to have had the focus. Each has a `data-title` link. */
export class RowCursor<Row extends { id: string }> {
	list = $state<HTMLElement>();
	readonly #rows: () => Row[];
	#id = $state<string>();
	#last: { rows: Row[]; index: number } = { rows: [], index: 0 };
	/** The step that the cursor took by itself when its row left. Asking for it does not take another. */
	#stepTaken: 1 | -1 | undefined;

	constructor(rows: () => Row[]) {
		this.#rows = rows;
		// An edit can take its row out of the list. The row that takes its place gets the focus.
		$effect(() => {
			const index = this.#index;
			if (index >= 0) this.#last = { rows: this.#rows(), index };
			else if (this.#id && document.activeElement === document.body) {
				const place = placeAmong(this.#rows(), this.#last.rows, this.#last.index);
				this.#focus(place, { preventScroll: true });
				this.#stepTaken = place < this.#rows().length ? 1 : -1;
			}
		});
	}

	get row(): Row | undefined {
		return this.#rows()[this.#index];
	}

	enter(row: Row): void {
		if (row.id !== this.#id) this.#stepTaken = undefined;
		this.#id = row.id;
	}

	/** The keys that walk the list. */
	moves(noun: string): Action[] {
		return [
			{ label: `Next ${noun}`, keys: 'j', isRepeatable: true, run: () => this.move(1) },
			{ label: `Previous ${noun}`, keys: 'k', isRepeatable: true, run: () => this.move(-1) }
		];
	}

	onRow(action: Omit<Action, 'run'>, run: (row: Row) => void): Action {
		return {
			...action,
			disabled: !this.row,
			run: () => {
				this.#stepTaken = undefined;
				if (this.row) run(this.row);
			}
		};
	}

	/** From no row, either way leads to the first. */
	move(step: number): void {
		const distance = step === this.#stepTaken ? 0 : step;
		this.#stepTaken = undefined;
		this.#focus(Math.max(0, this.#index + distance));
	}

	/** Takes the focus back after a control in the row has gone. */
	async reclaim(): Promise<void> {
		this.#stepTaken = undefined;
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
