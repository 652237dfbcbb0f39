import { untrack } from 'svelte';
import { Selection } from './selection.svelte';

/** Chosen rows, or everything that matches the list's filter, less some exceptions. */
export class Picks<Row extends { id: string }, Filter> {
	filter = $state.raw<Filter>();
	readonly #picked: Selection<Row>;
	readonly #listFilter: () => Filter;

	constructor(shown: () => Row[], listFilter: () => Filter) {
		this.#picked = new Selection(shown);
		this.#listFilter = listFilter;
		const written = $derived(JSON.stringify(listFilter()));
		// "All that match" ends with its filter, so that it never comes to mean other rows.
		$effect(() => {
			void written;
			untrack(() => this.filter && this.clear());
		});
	}

	/** The chosen rows, or with a filter, the exceptions. */
	get rows(): Row[] {
		return this.#picked.rows;
	}

	get ids(): string[] {
		return this.rows.map(({ id }) => id);
	}

	get isEmpty(): boolean {
		return !this.filter && this.rows.length === 0;
	}

	has(row: Row): boolean {
		return this.#picked.has(row) !== Boolean(this.filter);
	}

	set(rows: Row[], isSelected: boolean): void {
		this.#picked.set(rows, isSelected !== Boolean(this.filter));
	}

	toggle(row: Row, asRange: boolean): void {
		this.#picked.toggle(row, asRange);
	}

	selectAllMatching(): void {
		this.#picked.clear();
		this.filter = this.#listFilter();
	}

	clear(): void {
		this.#picked.clear();
		this.filter = undefined;
	}
}
