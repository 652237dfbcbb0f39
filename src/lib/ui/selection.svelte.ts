import { SvelteMap } from 'svelte/reactivity';

/** Selected rows. They stay selected when a search or a page turn takes them off the screen. */
export class Selection<Row extends { id: string }> {
	readonly #picked = new SvelteMap<string, Row>();
	readonly #shown: () => Row[];
	#anchorId: string | undefined;

	/** Those on the screen are given as they are now, the others as they were when selected. */
	readonly rows: Row[] = $derived.by(() => {
		if (this.#picked.size === 0) return [];
		const shown = new SvelteMap(this.#shown().map((row) => [row.id, row]));
		return [...this.#picked.values()].map((row) => shown.get(row.id) ?? row);
	});

	constructor(shown: () => Row[]) {
		this.#shown = shown;
	}

	has(row: Row): boolean {
		return this.#picked.has(row.id);
	}

	set(rows: Row[], isSelected: boolean): void {
		for (const row of rows) {
			if (isSelected) this.#picked.set(row.id, row);
			else this.#picked.delete(row.id);
		}
	}

	/** As a range, it also takes the rows between this one and the one toggled before. */
	toggle(row: Row, asRange: boolean): void {
		const shown = this.#shown();
		const to = shown.findIndex(({ id }) => id === row.id);
		const anchor = asRange ? shown.findIndex(({ id }) => id === this.#anchorId) : -1;
		const from = anchor < 0 ? to : anchor;
		this.set(shown.slice(Math.min(from, to), Math.max(from, to) + 1), !this.has(row));
		this.#anchorId = row.id;
	}

	clear(): void {
		this.#picked.clear();
		this.#anchorId = undefined;
	}
}
