import { untrack } from 'svelte';
import type { Item } from '$lib/contract/item';
import type { ItemFilter, ItemSelection } from '$lib/contract/item-filter';
import { Selection } from '$lib/ui/selection.svelte';
import { itemList } from './list-state';

/** Chosen items, or everything that matches a filter, less some exceptions. */
export class ItemPicks {
	filter = $state.raw<ItemFilter>();
	readonly #picked: Selection<Item>;
	readonly #listFilter = $derived(JSON.stringify(itemList.filter));

	constructor(shown: () => Item[]) {
		this.#picked = new Selection(shown);
		// "All that match" ends with its filter, so that it never comes to mean other items.
		$effect(() => {
			void this.#listFilter;
			untrack(() => this.filter && this.clear());
		});
	}

	/** The chosen items, or with a filter, the exceptions. */
	get ids(): string[] {
		return this.#picked.rows.map(({ id }) => id);
	}

	get isEmpty(): boolean {
		return !this.filter && this.ids.length === 0;
	}

	get target(): ItemSelection {
		return this.filter ? { filter: this.filter, except_ids: this.ids } : { item_ids: this.ids };
	}

	has(item: Item): boolean {
		return this.#picked.has(item) !== Boolean(this.filter);
	}

	set(items: Item[], isSelected: boolean): void {
		this.#picked.set(items, isSelected !== Boolean(this.filter));
	}

	toggle(item: Item, asRange: boolean): void {
		this.#picked.toggle(item, asRange);
	}

	selectAllMatching(): void {
		this.#picked.clear();
		this.filter = itemList.filter;
	}

	clear(): void {
		this.#picked.clear();
		this.filter = undefined;
	}
}
